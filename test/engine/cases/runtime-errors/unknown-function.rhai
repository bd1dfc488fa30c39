frobnicate(1, 2.0, "s", 'c', true, (), [], #{}, 1..2)

// expect error: FunctionNotFound 1:1 Function not found: frobnicate (i64, f64, &str | ImmutableString | String, char, bool, (), array, map, range)
