loop { let f = || { break; }; }

// expect error: Parsing 1:21 Syntax error: Break statement should only be used inside a loop
