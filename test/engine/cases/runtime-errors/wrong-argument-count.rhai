fn pair(a, b) { }
pair(1)

// expect error: FunctionNotFound 2:1 Function not found: pair (i64)
