let a = true;
if a print(1);

// expect error: Parsing 2:6 Syntax error: Expecting '{' to start a statement block
