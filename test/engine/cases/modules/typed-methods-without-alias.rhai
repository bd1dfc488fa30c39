import "methods";
let n = 4;
n.squared()

// expect value: i64 16
