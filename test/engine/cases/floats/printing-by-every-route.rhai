let x = 1e15;
debug(x);
[x.to_string(), x.to_debug(), "" + x, x + "", `${x}`]

// expect: 2:1 | 1000000000000000.0
// expect value: array ["1e15", "1000000000000000.0", "1e15", "1e15", "1e15"]
