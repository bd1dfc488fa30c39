let a = [1];
a.tag = 1;
let b = a;
b.tag = 2;
a.push(0);
[a.tag, b.tag]

// expect value: array [1, 2]
