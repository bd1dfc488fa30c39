let a = [1, 2, 3, 4, 5, 6];
[a.drain(|v| v % 3 == 0), a.retain(|v, i| i > 0), a.drain(|| this == 5), a]

// expect value: array [[3, 6], [1], [5], [2, 4]]
