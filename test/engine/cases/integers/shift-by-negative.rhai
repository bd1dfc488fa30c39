let n = 16;
[n << -2, n >> -2]

// expect value: array [4, 64]
