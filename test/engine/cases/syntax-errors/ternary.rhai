let a = true;
a ? 1 : 2

// expect error: Parsing 2:3 Syntax error: Unknown operator: '?'
