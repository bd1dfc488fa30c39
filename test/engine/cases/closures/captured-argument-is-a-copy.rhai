fn grow(a) { a.push(9); a }
let a = [1];
let f = || a;
[grow(a), f.call()]

// expect value: array [[1, 9], [1]]
