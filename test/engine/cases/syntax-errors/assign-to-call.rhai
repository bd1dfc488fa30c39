fn f() { 1 }
f() = 2;

// expect error: Parsing 2:1 Syntax error: Expression cannot be assigned to
