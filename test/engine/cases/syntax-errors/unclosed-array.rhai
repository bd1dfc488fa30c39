let a = [1, 2;

// expect error: Parsing 1:14 Syntax error: Expecting ',' to separate the items of this array literal
