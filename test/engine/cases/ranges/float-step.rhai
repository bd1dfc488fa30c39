for x in range(0.0, 1.0, 0.25) { print(x); }

// expect: 0.0
// expect: 0.25
// expect: 0.5
// expect: 0.75
