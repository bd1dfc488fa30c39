let n = 2;
for i in 0..n { n += 1; }
n

// expect value: i64 4
