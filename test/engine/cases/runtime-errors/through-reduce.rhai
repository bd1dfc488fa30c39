[1, "a"].reduce(|sum, v| sum * v, 1)

// expect error: FunctionNotFound 1:30 Function not found: * (i64, &str | ImmutableString | String)
// expect call: anon 1:10
// expect call: reduce 1:10
