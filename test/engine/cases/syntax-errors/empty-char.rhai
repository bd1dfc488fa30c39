let c = '';

// expect error: Parsing 1:9 Syntax error: Invalid character: ''
