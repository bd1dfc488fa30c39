do { print(1); };

// expect error: Parsing 1:17 Syntax error: Expecting 'while' for the do statement
