let t = timestamp();
let later = t + 1;
[t < later, t == t, t != later, later <= t]

// expect value: array [true, true, true, false]
