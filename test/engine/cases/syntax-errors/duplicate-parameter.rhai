fn f(a, a) { }

// expect error: Parsing 1:9 Syntax error: Duplicated parameter a for function f
