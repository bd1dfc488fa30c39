fn same(v) { v }
let a = [[1]];
let b = same(a);
b[0][0] = 2;
[a, b]

// expect value: array [[[1]], [[2]]]
