import "units" as u;
u::factor()

// expect error: FunctionNotFound 2:4 Function not found: u::factor ()
