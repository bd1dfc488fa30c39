let a = null;

// expect error: Parsing 1:9 Syntax error: 'null' is a reserved keyword
