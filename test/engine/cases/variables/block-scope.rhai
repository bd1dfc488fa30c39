let x = 1;
{ x += 1; let x = x * 10; x += 1; print(x); }
x

// expect: 21
// expect value: i64 2
