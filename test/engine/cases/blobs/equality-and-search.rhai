let b = blob(2, 7);
[b == blob(2, 7), b != blob(1, 7), 7 in b, b.contains(8), b == [7, 7]]

// expect value: array [true, true, true, false, false]
