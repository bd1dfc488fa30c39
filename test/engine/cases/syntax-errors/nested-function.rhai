fn outer() { fn inner() { } }

// expect error: Parsing 1:14 Syntax error: Function definitions must be at global level and cannot be inside a block or another function
