let a = 1;
}

// expect error: Parsing 2:1 Syntax error: Unexpected '}'
