const N = 1;
N += 1;

// expect error: Parsing 2:1 Syntax error: Cannot assign to constant N
