let a = (1 + 2;

// expect error: Parsing 1:15 Syntax error: Expecting ')' for a matching ( in this expression
