let s = "a";
s.frobnicate(1)

// expect error: FunctionNotFound 2:3 Function not found: frobnicate (&str | ImmutableString | String, i64)
