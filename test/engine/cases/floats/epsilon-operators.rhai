let a = 0.1 + 0.2;
let b = 0.3;
[a == b, a != b, a < b, a <= b, a > b, a >= b]

// expect value: array [true, false, false, true, false, true]
