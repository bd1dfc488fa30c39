fn work() { let temp = 1; let n = 5; n += 1; }
let n = 0;
work!();
[n, is_def_var("temp")]

// expect value: array [0, false]
