let n = 1;
[n + 1 << 2, 3 * n << 2, 2 ** n << 1]

// expect value: array [5, 12, 4]
