fn twice(n) { n * 2 }
eval(`eval("twice(4)") + 1`)

// expect value: i64 9
