let a = 1 +;

// expect error: Parsing 1:12 Syntax error: Unexpected ';'
