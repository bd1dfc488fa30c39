fn twice(n) { n * 2 }
let n = 4;
n.twice()

// expect error: FunctionNotFound 3:3 Function not found: twice (i64)
