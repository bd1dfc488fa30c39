for i in 0..9 { if i == 2 { return i * 10; } print(i); }
"unreached"

// expect: 0
// expect: 1
// expect value: i64 20
