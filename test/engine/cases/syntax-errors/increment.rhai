let a = 1;
a++;

// expect error: Parsing 2:2 Syntax error: Unknown operator: '++'
