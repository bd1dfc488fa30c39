let a = [5, 6];
[a.map(|v| v + 1), a.map(|v, i| v * i), a.map(|| this * 2)]

// expect value: array [[6, 7], [0, 6], [10, 12]]
