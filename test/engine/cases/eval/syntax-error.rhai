let n = 1;
eval("n +")

// expect error: Parsing 1:4 Syntax error: Script is incomplete
// expect call: eval 2:6
