let n = 1;
eval("n += 4");
eval("n * 2")

// expect value: i64 10
