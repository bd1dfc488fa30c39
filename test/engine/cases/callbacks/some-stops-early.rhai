[1, 2, 3].some(|v| { print(v); v == 2 })

// expect: 1
// expect: 2
// expect value: bool true
