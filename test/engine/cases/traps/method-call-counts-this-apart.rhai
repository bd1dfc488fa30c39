fn abs(x) { 42 }
[abs(-1), (-1).abs()]

// expect value: array [42, 1]
