let c = 'a';
c + 1

// expect error: FunctionNotFound 2:3 Function not found: + (char, i64)
