for i 0..3 { }

// expect error: Parsing 1:7 Syntax error: Expecting 'in' after the iteration variable
