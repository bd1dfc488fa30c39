let s = "a\qb";

// expect error: Parsing 1:12 Syntax error: Invalid escape sequence: '\q'
