print("unreached");
let = 1;

// expect error: Parsing 2:5 Syntax error: Expecting name of a variable
