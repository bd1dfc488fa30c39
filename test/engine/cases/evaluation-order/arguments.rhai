fn say(n) { print(n); n }
fn three(a, b, c) { [a, b, c] }
three(say(1), say(2), say(3))

// expect: 1
// expect: 2
// expect: 3
// expect value: array [1, 2, 3]
