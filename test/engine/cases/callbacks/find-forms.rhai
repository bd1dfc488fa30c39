let a = [3, 8, 5, 10];
[a.find(|v| v > 4), a.find(|v| v > 4, 2), a.find(|v, i| i == 3), a.find(|| this > 99)]

// expect value: array [8, 5, 10, ()]
