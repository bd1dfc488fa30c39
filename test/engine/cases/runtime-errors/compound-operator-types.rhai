let n = 1;
n -= "a";

// expect error: FunctionNotFound 2:3 Function not found: - (i64, &str | ImmutableString | String)
