switch 1 { _ => 0, 1 => 1 }

// expect error: Parsing 1:12 Syntax error: Default switch case must be the last
