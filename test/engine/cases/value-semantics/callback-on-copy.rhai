let a = [[1], [2]];
let b = a;
b.for_each(|| this.push(0));
b.reverse();
[a, b]

// expect value: array [[[1], [2]], [[2, 0], [1, 0]]]
