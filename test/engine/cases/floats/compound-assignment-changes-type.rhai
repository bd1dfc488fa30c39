let n = 1;
n += 0.5;
let x = 1.5;
x *= 2;
[n, x]

// expect value: array [1.5, 3.0]
