let a = [0, 1, 2, 3, 4];
[a.extract(3), a.extract(1, 2), a.extract(-2, 9), a.extract(1..3), a.extract(1..=3), a.extract(9), a]

// expect value: array [[3, 4], [1, 2], [3, 4], [1, 2], [1, 2, 3], [], [0, 1, 2, 3, 4]]
