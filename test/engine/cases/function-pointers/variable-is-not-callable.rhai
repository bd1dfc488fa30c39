let f = || 1;
f()

// expect error: FunctionNotFound 2:1 Function not found: f ()
