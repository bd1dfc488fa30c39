fn add(a, b,) { a + b }
[[1, 2,], #{ a: 1, }, add(1, 2,)]

// expect value: array [[1, 2], #{"a": 1}, 3]
