fn f(a);

// expect error: Parsing 1:8 Syntax error: Expecting body statement block for function f
