fn inner() { a }
fn outer() { inner!() }
let a = 1;
outer()

// expect error: VariableNotFound 1:14 Variable not found: a
// expect call: inner 2:14
// expect call: outer 4:1
