fn say(v) { print(v); v }
say([1, 2])[say(0)]

// expect: 0
// expect: [1, 2]
// expect value: i64 1
