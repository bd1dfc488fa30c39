let s = "a";
s * 2

// expect error: FunctionNotFound 2:3 Function not found: * (&str | ImmutableString | String, i64)
