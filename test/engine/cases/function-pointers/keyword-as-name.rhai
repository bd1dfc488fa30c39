Fn("type_of")

// expect error: Parsing 1:4 Syntax error: 'type_of' is a reserved keyword
