fn big(x) { x > 1 }
[[1, 2].index_of("big"), [1, 2].index_of("is_even"), ["x", "abs"].index_of("abs")]

// expect value: array [1, 1, 1]
