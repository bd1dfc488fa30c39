let a = [1];
let f = || a.push(2);
let b = a;
let held = [a];
f.call();
[a, b, held]

// expect value: array [[1, 2], [1], [[1]]]
