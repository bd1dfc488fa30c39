let a = [1, 2, 3];
[a.some(|v| v > 2), a.all(|v, i| v == i + 1), a.all(|| this > 1), [].some(|v| true), [].all(|v| false)]

// expect value: array [true, true, false, false, true]
