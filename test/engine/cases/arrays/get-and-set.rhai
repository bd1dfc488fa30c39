let a = [1, 2];
a.set(-1, 5);
a.set(7, 0);
[a, a.get(0), a.get(2), a.get(-3)]

// expect value: array [[1, 5], 1, (), 1]
