fn fail() { this += this; missing(); }
let a = [1];
a[0].fail();
// expect error: FunctionNotFound 1:27 Function not found: missing ()
// expect call: fail 3:6
