let m = #{ a 1 };

// expect error: Parsing 1:14 Syntax error: Expecting ':' to follow the property 'a' in this object map literal
