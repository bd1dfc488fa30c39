let x = "first";
let f = || x;
let x = "second";
[f.call(), x]

// expect value: array ["first", "second"]
