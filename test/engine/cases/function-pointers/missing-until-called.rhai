let f = Fn("nowhere");
print(f.name);
f.call(1)

// expect: nowhere
// expect error: FunctionNotFound 3:3 Function not found: nowhere (i64)
