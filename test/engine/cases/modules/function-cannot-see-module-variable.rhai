import "units" as u;
u::read_variable()

// expect error: VariableNotFound 12:22 Variable not found: hidden
// expect call: read_variable 2:4
