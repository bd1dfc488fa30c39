fn make() { || this }
let n = 1;
n.make().call()

// expect error: UnboundThis 1:16 'this' not bound
// expect call: anon 3:10
