let a = [1, 1, 1];
a.for_each(|i| this += i);
a

// expect value: array [1, 2, 3]
