let x = 1;
{ eval("let x = 2"); x += 1; print(x); }
x

// expect: 3
// expect value: i64 1
