let a = [1];
[1, 2][0.5]

// expect error: Parsing 2:8 Syntax error: Array, string or bit-field expects integer index, not a float
