import "units" as u;
u::digits = 3;

// expect error: AssignmentToConstant 2:4 Cannot modify constant digits
