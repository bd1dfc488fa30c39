let n = 9223372036854775808;
[type_of(n), n]

// expect value: array ["f64", 9.223372036854776e18]
