fn contains(limit, n) { n < limit }
let n = 3;
[n in 5, n in 2, n !in 2]

// expect value: array [true, false, true]
