fn pair(a, b) {}
fn int.half() {}
[is_def_fn("pair", 2), is_def_fn("pair", 1), is_def_fn("abs", 1), is_def_fn("half", 0), is_def_fn("i64", "half", 0)]

// expect value: array [true, false, false, false, true]
