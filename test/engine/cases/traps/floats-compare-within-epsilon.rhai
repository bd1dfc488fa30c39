print([0.1 + 0.2 == 0.3, 1e-17 > 0.0]);
print([0.3 < 0.1 + 0.2, 0.1 + 0.2 in [0.3]]);

// expect: [true, false]
// expect: [false, true]
