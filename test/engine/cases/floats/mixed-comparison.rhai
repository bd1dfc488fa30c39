let n = 2;
[n == 2.0, 2.0 != n, n < 2.5, 2.5 >= n, n in [2.0]]

// expect value: array [true, false, true, true, true]
