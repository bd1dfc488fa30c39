import "callbacks" as c;
fn twice(n) { n * 2 }
let k = 1;
c::apply(|n| twice(n) + k, 4)

// expect value: i64 9
