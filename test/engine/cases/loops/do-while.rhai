let n = 10;
do { print(n); n += 1; } while n < 3;
n

// expect: 10
// expect value: i64 11
