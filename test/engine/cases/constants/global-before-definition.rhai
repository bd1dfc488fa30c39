fn read() { global::N }
read();
const N = 1;

// expect error: VariableNotFound 1:13 Variable not found: global::N
// expect call: read 2:1
