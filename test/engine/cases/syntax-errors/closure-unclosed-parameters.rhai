let f = |a, b a + b;

// expect error: Parsing 1:15 Syntax error: Expecting ',' to separate the parameters of anonymous function
