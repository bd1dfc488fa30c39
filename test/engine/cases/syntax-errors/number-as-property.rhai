let a = [1];
a.(0)

// expect error: Parsing 2:3 Syntax error: Expecting name of a property
