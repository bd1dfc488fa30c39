let a = [1, 2];
for x in a { a = a + [x]; }
a
// expect value: array [1, 2, 1, 2]
