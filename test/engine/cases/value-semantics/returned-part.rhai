fn first(v) { v[0] }
let a = [[1]];
let b = first(a);
a[0].push(2);
b.push(3);
[a, b]

// expect value: array [[[1, 2]], [1, 3]]
