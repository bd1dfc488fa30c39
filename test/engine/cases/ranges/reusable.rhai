let r = 0..2;
for i in r { print(i); }
for i in r { print(i); }
r

// expect: 0
// expect: 1
// expect: 0
// expect: 1
// expect value: range 0..2
