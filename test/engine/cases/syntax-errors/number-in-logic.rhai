let a = true;
1 && a

// expect error: Parsing 2:1 Syntax error: Expecting a boolean expression, not a number
