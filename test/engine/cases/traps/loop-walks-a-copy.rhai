let a = [1, 2, 3];
for v in a { a[2] = 0; a.push(v); }
a

// expect value: array [1, 2, 0, 1, 2, 3]
