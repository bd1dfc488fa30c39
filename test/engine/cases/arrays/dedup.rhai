let a = [1, 1, 2, 2.0, "a", "a", 1, [1], [1]];
a.dedup();
a

// expect value: array [1, 2, "a", 1, [1]]
