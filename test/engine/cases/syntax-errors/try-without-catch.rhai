try { print(1); }
print(2);

// expect error: Parsing 2:1 Syntax error: Expecting 'catch' for the 'try' statement
