let a = [10, "b", [30]];
[a[0], a[-1][0], a[-3], a[1], a.len, a.is_empty, [5, 6][1]]

// expect value: array [10, 30, 10, "b", 3, false, 6]
