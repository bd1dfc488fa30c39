fn one() { 1 }
const N = one();
let f = || N += 1;
f.call();

// expect error: AssignmentToConstant 3:12 Cannot modify constant N
// expect call: anon 4:3
