for x in [1.0, -0.0, 0.0, 0.1 + 0.2, 1.0 / 3.0, 123456.789, 1e13, 1e14, 1e-13, 1.5e-14, 1e300, -2.5e20] { print(x); }

// expect: 1.0
// expect: 0.0
// expect: 0.0
// expect: 0.30000000000000004
// expect: 0.3333333333333333
// expect: 123456.789
// expect: 1e13
// expect: 1e14
// expect: 0.0000000000001
// expect: 1.5e-14
// expect: 1e300
// expect: -2.5e20
