import "methods" as m;
let n = 4;
n.untyped()

// expect error: FunctionNotFound 3:3 Function not found: untyped (i64)
