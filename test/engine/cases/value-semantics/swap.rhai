let a = [[1], [2]];
let t = a[0];
a[0] = a[1];
a[1] = t;
t.push(0);
a[0].push(9);
a

// expect value: array [[2, 9], [1]]
