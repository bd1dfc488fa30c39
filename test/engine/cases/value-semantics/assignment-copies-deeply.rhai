let a = [[1], #{ k: [2] }];
let b = a;
b[0].push(0);
a[1].k[0] = 9;
[a, b]

// expect value: array [[[1], #{"k": [9]}], [[1, 0], #{"k": [2]}]]
