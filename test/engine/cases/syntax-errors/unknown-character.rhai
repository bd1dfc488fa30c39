let a = 1 § 2;

// expect error: Parsing 1:11 Syntax error: Unexpected '§'
