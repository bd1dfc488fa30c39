let n = 4;
sqrt(n)

// expect error: FunctionNotFound 2:1 Function not found: sqrt (i64)
