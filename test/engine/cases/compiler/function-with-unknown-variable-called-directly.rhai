fn f(x) { print(missing); x }
f([])
// expect error: VariableNotFound 1:17 Variable not found: missing
// expect call: f 2:1
