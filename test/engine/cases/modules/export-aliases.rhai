import "units" as u;
print([u::digits, u::places]);
u::precision

// expect: [2, 2]
// expect error: VariableNotFound 3:1 Variable not found: u::precision
