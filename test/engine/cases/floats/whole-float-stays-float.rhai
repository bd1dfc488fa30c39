let x = 2.5 * 2;
[x, type_of(x), x / 2, 5 / 2, type_of(x.floor())]

// expect value: array [5.0, "f64", 2.5, 2, "f64"]
