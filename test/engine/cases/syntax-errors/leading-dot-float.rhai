let x = .5;

// expect error: Parsing 1:9 Syntax error: Unexpected '.'
