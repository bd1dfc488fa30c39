let n = 6;
n & 1 == 0

// expect error: FunctionNotFound 2:3 Function not found: & (i64, bool)
