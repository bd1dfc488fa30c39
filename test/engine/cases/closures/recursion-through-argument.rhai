let fib = |me, n| if n < 2 { n } else { me.call(me, n - 1) + me.call(me, n - 2) };
fib.call(fib, 10)

// expect value: i64 55
