fn f(a) { "one" }
fn f(a, b) { "two" }
let p = Fn("f");
[p.call(0), p.call(0, 0)]

// expect value: array ["one", "two"]
