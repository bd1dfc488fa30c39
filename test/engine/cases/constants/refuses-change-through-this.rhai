fn reset() { this = 0; }
const N = [1];
N.reset();
N

// expect error: AssignmentToConstant 1:14 Cannot modify constant
// expect call: reset 3:3
