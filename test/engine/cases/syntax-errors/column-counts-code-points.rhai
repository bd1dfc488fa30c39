let s = "😀😀"; let 5;

// expect error: Parsing 1:19 Syntax error: Expecting name of a variable
