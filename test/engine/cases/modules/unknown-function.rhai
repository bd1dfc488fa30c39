import "units" as u;
u::to_miles(1, "a")

// expect error: FunctionNotFound 2:4 Function not found: u::to_miles (i64, &str | ImmutableString | String)
