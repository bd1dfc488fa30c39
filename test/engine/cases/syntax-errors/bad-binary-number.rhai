let n = 0b102;

// expect error: Parsing 1:13 Syntax error: Expecting ';' to terminate this statement
