let n = 1;
let read = || n;
n = 2;
read.call()

// expect value: i64 2
