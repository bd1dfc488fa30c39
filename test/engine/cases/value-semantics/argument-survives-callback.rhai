fn peek(n, list, f) { f.call(); list }
let a = [1];
[peek(0, a, || a.push(2)), a]

// expect value: array [[1], [1, 2]]
