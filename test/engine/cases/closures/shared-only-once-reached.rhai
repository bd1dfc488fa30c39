let n = 1;
if n > 5 { let f = || n; print(f.call()); }
is_shared(n)

// expect value: bool false
