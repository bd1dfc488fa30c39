let n = 1;
let v = if n > 1 { 5 };
[v, 1 + if n == 1 { 10 } else { 20 }]

// expect value: array [(), 11]
