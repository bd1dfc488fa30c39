let a = true;
switch 1 { _ if a => 0 }

// expect error: Parsing 2:14 Syntax error: This switch case cannot have a condition
