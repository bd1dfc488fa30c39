fn twice(n) { n * 2 }
let f = |n| twice(n) + 1;
f.call(4)

// expect value: i64 9
