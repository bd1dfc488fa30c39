let outer = 1;
fn read() { outer }
read()

// expect error: VariableNotFound 2:13 Variable not found: outer
// expect call: read 3:1
