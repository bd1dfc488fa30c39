for a in 0..3 { for b in 0..3 { if b > a { break; } if b == 1 { continue; } print(`${a}${b}`); } }

// expect: 00
// expect: 10
// expect: 20
// expect: 22
