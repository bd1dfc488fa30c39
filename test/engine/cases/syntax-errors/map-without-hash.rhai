let m = { a: 1 };

// expect error: Parsing 1:12 Syntax error: Expecting ';' to terminate this statement
