let k = 1;
let f = |x| x * k;
let before = f.call(2);
k = 0.5;
[before, f.call(2), [1, 2].map(f)]
// expect value: array [2, 1.0, [0.5, 1.0]]
