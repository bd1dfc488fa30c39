do { let done = true; } until done;

// expect error: VariableNotFound 1:31 Variable not found: done
