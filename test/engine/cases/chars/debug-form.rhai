let c = 'x';
debug(c);
[c.to_debug(), [c], #{ c: c }]

// expect: 2:1 | x
// expect value: array ["x", [x], #{"c": x}]
