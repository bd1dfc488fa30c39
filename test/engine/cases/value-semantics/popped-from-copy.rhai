let a = [[1]];
let b = a;
let last = b.pop();
last.push(2);
[a, b, last]

// expect value: array [[[1]], [], [1, 2]]
