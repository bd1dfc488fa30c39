switch 1 { 1 => 0 2 => 1 }

// expect error: Parsing 1:19 Syntax error: Expecting ',' to separate the items in this switch block
