const A = 1;
fn read() { global::N }
{ const N = 1; read() }

// expect error: VariableNotFound 2:13 Variable not found: global::N
// expect call: read 3:16
