let x = 5.5;
[x % 2.0, -x % 2.0, x % -2.0, x % 0.0]

// expect value: array [1.5, -1.5, 1.5, NaN]
