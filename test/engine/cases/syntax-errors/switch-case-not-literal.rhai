let a = 1;
switch 1 { a => 0 }

// expect error: Parsing 2:12 Syntax error: Expecting a literal expression
