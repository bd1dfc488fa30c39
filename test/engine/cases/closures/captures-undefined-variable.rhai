let f = || later;
let later = 1;

// expect error: VariableNotFound 1:12 Variable not found: later
