let a = [1, 2, 3];
[a.reduce(|s, v| (s ?? 0) + v), a.reduce(|s, v, i| s + v * i, 100), a.reduce(|s| s + this, 0), [].reduce(|s, v| 1)]

// expect value: array [6, 108, 6, ()]
