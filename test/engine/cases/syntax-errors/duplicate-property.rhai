let m = #{ a: 1, "a": 2 };

// expect error: Parsing 1:18 Syntax error: Duplicated property for object map literal: a
