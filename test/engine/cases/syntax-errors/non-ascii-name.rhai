let größe = 1;

// expect error: Parsing 1:7 Syntax error: Unexpected 'ö'
