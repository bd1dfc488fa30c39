1 = 2;

// expect error: Parsing 1:1 Syntax error: Cannot assign to a constant value
