let n = 4;
n * 2;

// expect value: i64 8
