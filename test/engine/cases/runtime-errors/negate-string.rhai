let s = "a";
-s

// expect error: FunctionNotFound 2:1 Function not found: - (&str | ImmutableString | String)
