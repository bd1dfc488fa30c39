let a = [1, 2];
a.set(-9, 5);
[a.get(-9), a.get(9), a.remove(-9)]

// expect value: array [5, (), ()]
