{ let a = 1; export a; }

// expect error: Parsing 1:14 Syntax error: Export statement can only appear at global level
