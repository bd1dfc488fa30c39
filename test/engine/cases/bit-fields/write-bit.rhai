let n = 0;
n[3] = true;
n[40] = true;
print(n);
n[40] = false;
n[-1] = true;
n

// expect: 1099511627784
// expect value: i64 -9223372036854775800
