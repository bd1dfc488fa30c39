let a = 1;
if a = 2 { }

// expect error: Parsing 2:6 Syntax error: Possibly a typo of '=='?
