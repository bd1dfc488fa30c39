if true { print(1);

// expect error: Parsing 4:1 Syntax error: Expecting '}' to terminate this block
