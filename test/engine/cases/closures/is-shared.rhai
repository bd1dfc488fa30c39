let n = 1;
print(is_shared(n));
let f = || n;
let copy = n;
[is_shared(n), n.is_shared(), is_shared(copy), type_of(n), f.is_anonymous]

// expect: false
// expect value: array [true, true, false, "i64", true]
