let a = [1];
let f = || a;
let b = f.call();
b.push(2);
[a, b]

// expect value: array [[1], [1, 2]]
