/// Not a function.
let a = 1;

// expect error: Parsing 1:1 Syntax error: Doc-comment must be followed immediately by a function definition
