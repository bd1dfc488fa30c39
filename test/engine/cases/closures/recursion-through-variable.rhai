let fact;
fact = |n| if n < 2 { 1 } else { n * call(fact, n - 1) };
call(fact, 10)

// expect value: i64 3628800
