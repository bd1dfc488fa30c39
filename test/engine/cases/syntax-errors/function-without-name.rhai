fn (a) { a }

// expect error: Parsing 1:4 Syntax error: Expecting function name in function declaration
