let b = blob(2, 1);
b.set(1, 9);
b.set(5, 9);
[b, b.get(-1), b.get(5)]

// expect value: array [[0109], 9, 0]
