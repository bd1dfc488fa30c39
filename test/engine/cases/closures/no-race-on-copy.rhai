let a = [1, 2];
let b = a;
b.map(|v| v + a.len())

// expect value: array [3, 4]
