let a = 1
let b = 2;

// expect error: Parsing 2:1 Syntax error: Expecting ';' to terminate this statement
