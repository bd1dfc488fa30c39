fn counter() { let n = 0; || { n += 1; n } }
let a = counter();
let b = counter();
[a.call(), a.call(), b.call()]

// expect value: array [1, 2, 1]
