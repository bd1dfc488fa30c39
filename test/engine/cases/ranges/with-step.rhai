for i in range(0, 10, 4) { print(i); }
for i in range(3, 0, -2) { print(i); }
for i in range(1..6, 3) { print(i); }

// expect: 0
// expect: 4
// expect: 8
// expect: 3
// expect: 1
// expect: 1
// expect: 4
