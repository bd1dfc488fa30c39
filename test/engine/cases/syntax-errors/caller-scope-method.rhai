let a = 1;
a.f!();

// expect error: Parsing 2:3 Syntax error: method-call style does not support running within the caller's scope
