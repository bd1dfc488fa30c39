import "units" as u;
u::hidden

// expect error: VariableNotFound 2:1 Variable not found: u::hidden
