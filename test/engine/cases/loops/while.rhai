let n = 0;
while n < 9 { n += 1; if n == 2 { continue; } if n == 4 { break; } print(n); }
n

// expect: 1
// expect: 3
// expect value: i64 4
