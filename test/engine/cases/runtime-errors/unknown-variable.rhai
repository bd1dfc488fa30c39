let total = 1;
totl + 1

// expect error: VariableNotFound 2:1 Variable not found: totl
