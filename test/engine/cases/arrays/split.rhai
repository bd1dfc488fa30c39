let a = [0, 1, 2, 3, 4];
print(a.split(3));
print(a.split(-1));
a

// expect: [3, 4]
// expect: [2]
// expect value: array [0, 1]
