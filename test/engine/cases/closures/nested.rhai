let a = 1;
let f = |b| |c| { a += 1; a + b + c };
[f.call(10).call(100), a]

// expect value: array [112, 2]
