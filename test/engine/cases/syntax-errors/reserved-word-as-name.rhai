let match = 1;

// expect error: Parsing 1:5 Syntax error: 'match' is a reserved keyword
