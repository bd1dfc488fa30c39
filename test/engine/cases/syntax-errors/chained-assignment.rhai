let a; let b;
a = b = 1;

// expect error: Parsing 2:7 Syntax error: Expecting ';' to terminate this statement
