let n = 1;
n in n

// expect error: FunctionNotFound 2:3 Function not found: contains (i64, i64)
