import "units" as u;
to_metres(1)

// expect error: FunctionNotFound 2:1 Function not found: to_metres (i64)
