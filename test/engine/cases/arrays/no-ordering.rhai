let a = [1];
a < [2]

// expect error: FunctionNotFound 2:3 Function not found: < (array, array)
