let s = "abc";
s.sub_string("1")

// expect error: FunctionNotFound 2:3 Function not found: sub_string (&str | ImmutableString | String, &str | ImmutableString | String)
