fn inner() { this }
fn outer() { inner() }
let n = 1;
n.outer()

// expect error: UnboundThis 1:14 'this' not bound
// expect call: inner 2:14
// expect call: outer 4:3
