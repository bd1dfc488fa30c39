fn f { 1 }

// expect error: Parsing 1:6 Syntax error: Expecting parameters for function f
