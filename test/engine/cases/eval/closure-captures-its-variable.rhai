eval("let n = 1");
let f = || n += 1;
f.call();
n

// expect value: i64 2
