fn say(v) { print(v); v }
say(1) in say([1])

// expect: [1]
// expect: 1
// expect value: bool true
