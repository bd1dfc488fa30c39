const N = 1;
let N = N + 1;
N += 1;
N

// expect value: i64 3
