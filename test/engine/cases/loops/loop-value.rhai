let n = 1;
let v = loop { n *= 3; if n > 50 { break n; } };
[v, loop { break; }]

// expect value: array [81, ()]
