let _1 = 1;

// expect error: Parsing 1:5 Syntax error: Variable name is not proper: '_1'
