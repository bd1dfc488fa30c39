const A = 1;
let n = 1;
fn read() { global::n }
read()

// expect error: VariableNotFound 3:13 Variable not found: global::n
// expect call: read 4:1
