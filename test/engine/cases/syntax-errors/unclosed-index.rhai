let a = [1];
a[0;

// expect error: Parsing 2:4 Syntax error: Expecting ']' for a matching [ in this index expression
