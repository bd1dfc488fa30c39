for (v, i) in [7, 8] { print(i); i += 10; }

// expect: 0
// expect: 1
