fn bump() { eval("this += 1") }
let n = 1;
n.bump();
n

// expect error: Parsing 1:1 Syntax error: 'this' can only be used in functions
// expect call: eval 1:18
// expect call: bump 3:3
