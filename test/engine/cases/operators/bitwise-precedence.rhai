let n = 6;
[n | 1 & 2, n ^ 3 | 1, n | 3 ^ 1, n & 3 + 1]

// expect value: array [6, 5, 6, 4]
