{ let inner = 1; }
inner

// expect error: VariableNotFound 2:1 Variable not found: inner
