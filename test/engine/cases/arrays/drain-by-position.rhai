let a = [0, 1, 2, 3, 4, 5];
[a.drain(1, 2), a.drain(0..1), a.drain(-1, 5), a]

// expect value: array [[1, 2], [0], [5], [3, 4]]
