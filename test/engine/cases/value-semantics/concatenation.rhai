let a = [[1]];
let b = a + [];
let m = #{ k: [1] };
let n = m + #{};
b[0].push(2);
n.k.push(2);
[a, m]

// expect value: array [[[1]], #{"k": [1]}]
