let a = 1;
eval("let p = 10; let q = 20;");
let b = 2;
[a, b, p, q]

// expect value: array [1, 2, 10, 20]
