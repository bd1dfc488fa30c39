fn grow(a) { a.push(0); a }
let a = [1];
let f = grow.curry(a);
a.push(2);
[f.call(), f.call(), a]

// expect value: array [[1, 0], [1, 0], [1, 2]]
