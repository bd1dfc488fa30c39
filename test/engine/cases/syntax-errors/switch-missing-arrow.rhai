switch 1 { 1: 0 }

// expect error: Parsing 1:13 Syntax error: Expecting '=>' in this switch case
