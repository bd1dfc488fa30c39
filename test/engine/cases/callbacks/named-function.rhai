fn double(n) { n * 2 }
fn scaled() { this * 3 }
[[1, 2].map(double), [1, 2].map(Fn("double")), [1, 2].map(scaled)]

// expect value: array [[2, 4], [2, 4], [3, 6]]
