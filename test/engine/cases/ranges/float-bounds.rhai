let x = 1.5;
x..3.0

// expect error: FunctionNotFound 2:2 Function not found: .. (f64, f64)
