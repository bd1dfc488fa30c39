fn int.half() { this / 2 }
let s = "ten";
s.half()

// expect error: FunctionNotFound 3:3 Function not found: half (&str | ImmutableString | String)
