switch 1 { 0..5 => 0, 7 => 1 }

// expect error: Parsing 1:23 Syntax error: Numeric switch case cannot follow a range case
