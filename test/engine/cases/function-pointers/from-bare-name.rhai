fn one() { 1 }
let f = one;
[f.call(), f.name]

// expect value: array [1, "one"]
