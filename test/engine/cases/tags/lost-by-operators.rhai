let n = 1;
n.tag = 9;
let sum = n + 0;
print(sum.tag);
n = 2;
n.tag

// expect: 0
// expect value: i64 0
