let a = [4, 5, 6, 7];
[a.filter(|v| v.is_odd), a.filter(|v, i| i < 2), a.filter(|| this > 6)]

// expect value: array [[5, 7], [4, 5], [7]]
