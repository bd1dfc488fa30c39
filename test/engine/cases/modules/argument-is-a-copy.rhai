import "callbacks" as c;
let a = [1];
[c::grow(a), a]

// expect value: array [[1, 0], [1]]
