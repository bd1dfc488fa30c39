let a = { let t = 4; t * t };
let b = { 1; };
let c = { let t = 1; };
let d = { a = 3 };
[a, b, c, d, {}]

// expect value: array [3, 1, (), (), ()]
