let a = [[1]];
a += a;
a.append(a);
a[0].push(2);
a

// expect value: array [[1, 2], [1], [1], [1]]
