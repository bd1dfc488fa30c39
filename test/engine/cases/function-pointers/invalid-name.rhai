let name = "not a name";
Fn(name)

// expect error: FunctionNotFound 2:4 Function not found: not a name
