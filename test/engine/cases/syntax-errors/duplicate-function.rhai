fn f(a) { 1 }
fn f(b) { 2 }

// expect error: Parsing 2:1 Syntax error: Function f with 1 parameter already exists
