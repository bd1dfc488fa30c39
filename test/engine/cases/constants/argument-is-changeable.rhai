fn grow(a) { a.push(2); a }
const A = [1];
[grow(A), A]

// expect value: array [[1, 2], [1]]
