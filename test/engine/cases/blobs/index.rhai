let b = blob(3);
b[0] = 300;
b[-1] = -1;
b[1] += 7;
[b, b[0], type_of(b[0]), b.len]

// expect value: array [[2c07ff], 44, "i64", 3]
