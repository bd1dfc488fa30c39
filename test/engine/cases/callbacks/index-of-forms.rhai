let a = [3, 8, 5, 10];
[a.index_of(|v| v > 4), a.index_of(|v| v.is_even, 2), a.index_of(|v, i| v < i)]

// expect value: array [1, 3, -1]
