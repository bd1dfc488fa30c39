let a = [1, 2, 3];
a.pad(5, 0);
print(a);
a.truncate(4);
print(a);
a.chop(2);
print(a);
a.clear();
a

// expect: [1, 2, 3, 0, 0]
// expect: [1, 2, 3, 0]
// expect: [3, 0]
// expect value: array []
