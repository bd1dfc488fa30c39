let a = 1 +

// expect error: Parsing 4:1 Syntax error: Script is incomplete
