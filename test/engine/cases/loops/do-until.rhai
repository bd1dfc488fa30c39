let n = 0;
do { n += 2; } until n > 5;
n

// expect value: i64 6
