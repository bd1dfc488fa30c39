let a = [1, 2];
a.for_each(|| this *= 2);
a

// expect value: array [2, 4]
