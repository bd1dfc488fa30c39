let n = 0;
let v = do { n += 1; if n == 3 { break n * 2; } } while true;
v

// expect value: i64 6
