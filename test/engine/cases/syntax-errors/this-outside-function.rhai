this + 1

// expect error: Parsing 1:1 Syntax error: 'this' can only be used in functions
