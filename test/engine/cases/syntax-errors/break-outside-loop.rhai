break;

// expect error: Parsing 1:1 Syntax error: Break statement should only be used inside a loop
