let a = [2, 1];
a.sort(|x, y| { throw "no order" });
a.len()

// expect value: i64 2
