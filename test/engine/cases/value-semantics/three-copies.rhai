let a = [0];
let b = a;
let c = b;
b[0] = 1;
a[0] = 2;
[a, b, c]

// expect value: array [[2], [1], [0]]
