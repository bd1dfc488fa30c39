[1].map(|a, b, c| a)

// expect error: FunctionNotFound 1:5 Function not found: anon (i64, i64)
// expect call: map 1:5
