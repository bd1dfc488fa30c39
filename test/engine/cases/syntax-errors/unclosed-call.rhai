print(1, 2;

// expect error: Parsing 1:11 Syntax error: Expecting ',' to separate the arguments to function call 'print'
