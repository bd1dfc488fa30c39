fn fail() { throw 1; }
let f = Fn("fail");
call(f)

// expect error: Runtime 1:13 Runtime error: 1
// expect call: fail 3:1
