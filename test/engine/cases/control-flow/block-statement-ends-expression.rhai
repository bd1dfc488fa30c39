let n = 1;
if n > 0 { 10 } else { 20 }
-n

// expect value: i64 -1
