let while = 1;

// expect error: Parsing 1:5 Syntax error: Expecting name of a variable
