fn run(n) { eval("let k = n + 1"); k }
[run(1), is_def_var("k")]

// expect value: array [2, false]
