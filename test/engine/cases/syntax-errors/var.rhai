var a = 1;

// expect error: Parsing 1:1 Syntax error: 'var' is a reserved keyword
