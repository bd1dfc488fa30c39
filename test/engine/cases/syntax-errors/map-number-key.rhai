let m = #{ 1: 2 };

// expect error: Parsing 1:12 Syntax error: Expecting '}' to end this object map literal
