eval("fn made() { 1 }")

// expect error: Parsing - Syntax error: Function definitions must be at global level and cannot be inside a block or another function
// expect call: eval 1:6
