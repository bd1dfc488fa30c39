let s = "\uD800";

// expect error: Parsing 1:15 Syntax error: Invalid escape sequence: '\uD800'
