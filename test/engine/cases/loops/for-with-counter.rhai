for (v, i) in ["a", "b", "c"] { if i == 1 { continue; } print(`${i}${v}`); }
for (n, i) in 5..7 { print([n, i]); }

// expect: 0a
// expect: 2c
// expect: [5, 0]
// expect: [6, 1]
