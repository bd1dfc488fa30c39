let n = 0;
while ({ n += 1; n < 3 }) { print(n); }

// expect: 1
// expect: 2
