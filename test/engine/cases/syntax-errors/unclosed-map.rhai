let m = #{ a: 1;

// expect error: Parsing 1:16 Syntax error: Expecting '}' to end this object map literal
