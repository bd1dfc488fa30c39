let n = 0xZZ;

// expect error: Parsing 1:9 Syntax error: Invalid number: ''
