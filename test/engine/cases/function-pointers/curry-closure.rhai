let base = 100;
let f = (|a, b| base + a - b).curry(10);
base = 200;
f.call(1)

// expect value: i64 209
