fn even(n) { n == 0 || odd(n - 1) }
fn odd(n) { n != 0 && even(n - 1) }
[even(10), even(7)]

// expect value: array [true, false]
