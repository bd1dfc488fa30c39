for (c, i) in "a😀b" { print(`${i} ${c}`); }
"a😀b".to_chars().map(|c| c.to_int())

// expect: 0 a
// expect: 1 😀
// expect: 2 b
// expect value: array [97, 128512, 98]
