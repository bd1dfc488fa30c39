for (i, i) in [1] { }

// expect error: Parsing 1:9 Syntax error: Duplicated variable name: i
