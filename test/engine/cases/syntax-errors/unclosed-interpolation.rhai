let s = `a ${1 + } b`;

// expect error: Parsing 1:18 Syntax error: Unexpected '}'
