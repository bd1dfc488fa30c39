const RATE = 3;
fn scale(n) { n * global::RATE }
scale(5)

// expect value: i64 15
