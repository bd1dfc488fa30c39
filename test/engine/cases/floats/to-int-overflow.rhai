let x = 1e19;
x.to_int()

// expect error: Arithmetic 2:3 Integer overflow: to_int(10000000000000000000)
