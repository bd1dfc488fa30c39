export missing;

// expect error: VariableNotFound 1:8 Variable not found: missing
