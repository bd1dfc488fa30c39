let a = [[1], [2]];
let b = a.map(|row| { row.push(0); row });
[a, b]

// expect value: array [[[1], [2]], [[1, 0], [2, 0]]]
