fn twice(v) { v + v }
[twice(2), twice(1.5), twice("ab"), twice([0]), twice(1 << 60)]

// expect value: array [4, 3.0, "abab", [0, 0], 2305843009213693952]
