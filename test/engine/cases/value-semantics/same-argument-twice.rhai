fn both(a, b) { a.push(1); b.push(2); [a, b] }
let x = [];
[both(x, x), x]

// expect value: array [[[1], [2]], []]
