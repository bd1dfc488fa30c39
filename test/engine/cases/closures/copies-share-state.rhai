let n = 0;
let a = || { n += 1; n };
let b = a;
[a.call(), b.call(), a.call()]

// expect value: array [1, 2, 3]
