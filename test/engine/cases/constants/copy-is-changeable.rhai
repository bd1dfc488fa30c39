const A = [[1]];
let a = A;
a[0].push(2);
[A, a]

// expect value: array [[[1]], [[1, 2]]]
