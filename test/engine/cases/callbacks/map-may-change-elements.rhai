let a = [1, 2];
let b = a.map(|| { this += 10; 0 });
[a, b]

// expect value: array [[11, 12], [0, 0]]
