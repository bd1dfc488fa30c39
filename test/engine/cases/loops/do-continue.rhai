let n = 0;
do { n += 1; if n == 2 { continue; } print(n); } while n < 4;
n

// expect: 1
// expect: 3
// expect: 4
// expect value: i64 4
