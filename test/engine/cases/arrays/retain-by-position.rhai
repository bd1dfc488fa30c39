let a = [0, 1, 2, 3, 4, 5];
[a.retain(1, 4), a.retain(1..=2), a]

// expect value: array [[0, 5], [1, 4], [2, 3]]
