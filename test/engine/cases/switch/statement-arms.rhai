let n = 0;
for v in [1, 2] { switch v { 1 => n += 10, 2 => n *= 2, } }
n

// expect value: i64 20
