let wide = [9007199254740992, -9007199254740992, 9007199254740993];
wide.map(|n| [n > 9007199254740991, n == 9007199254740991, -9007199254740991 <= n, n < 9007199254740993])
// expect value: array [[true, false, true, true], [false, false, false, true], [true, false, true, false]]
