let s = "\x4";

// expect error: Parsing 1:13 Syntax error: Invalid escape sequence: '\x4"'
