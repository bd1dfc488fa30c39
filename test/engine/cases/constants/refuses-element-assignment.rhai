fn make() { #{ a: 1 } }
const M = make();
M.a = 2;

// expect error: AssignmentToConstant 3:1 Cannot modify constant M
