let n = 5;
[n in 0..5, n in 0..=5, n in 5..6, n !in 6..9, (0..9).contains(n)]

// expect value: array [false, true, true, true, true]
