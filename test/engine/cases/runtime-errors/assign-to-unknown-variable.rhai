count = 1;

// expect error: VariableNotFound 1:1 Variable not found: count
