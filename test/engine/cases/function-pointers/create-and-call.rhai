fn plus(a, b) { a + b }
let f = Fn("pl" + "us");
[f.call(1, 2), call(f, 3, 4), f.name, f.is_anonymous, type_of(f)]

// expect value: array [3, 7, "plus", false, "Fn"]
