fn join(a, b, c) { `${a}${b}${c}` }
let f = Fn("join");
let g = f.curry(1);
[g.call(2, 3), g.curry(2).call(3), curry(f, 7, 8, 9).call(), f.call(4, 5, 6)]

// expect value: array ["123", "123", "789", "456"]
