let a = [1, 2, 3];
a.push(a.shift());
a

// expect value: array [2, 3, 1]
