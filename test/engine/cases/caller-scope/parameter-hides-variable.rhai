fn set_to(n) { n = 9; }
let n = 1;
set_to!(n);
n

// expect value: i64 1
