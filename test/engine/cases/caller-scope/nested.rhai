fn inner() { a + b }
fn outer() { let b = 2; inner!() }
let a = 1;
outer!()

// expect value: i64 3
