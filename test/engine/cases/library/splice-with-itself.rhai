let a = [1, 2, 3];
a.splice(1, 1, a);
let b = "abc".to_blob();
b.splice(1, 1, b);
[a, b]

// expect value: array [[1, 1, 2, 3, 3], [6161626363]]
