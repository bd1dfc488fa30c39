fn add(n) { this += n; }
let x = 1;
x.call(Fn("add"), 5);
x.call(|| this *= 2);
x

// expect value: i64 12
