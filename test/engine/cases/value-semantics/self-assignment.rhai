let a = [1];
a = a;
a[0] = a;
a.push(a);
a[0].push(2);
a

// expect value: array [[1, 2], [[1]]]
