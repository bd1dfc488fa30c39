fn bump(n) { n += 1; let n = n * 2; n }
let n = 1;
[bump(n), n]

// expect value: array [4, 1]
