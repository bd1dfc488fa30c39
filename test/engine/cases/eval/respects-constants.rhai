const N = 1;
eval("N = 2");

// expect error: AssignmentToConstant 1:1 Cannot modify constant N
// expect call: eval 2:6
