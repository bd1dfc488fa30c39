fn say(n) { print(n); n }
[say(1), #{ z: say(2), a: say(3) }, `${say(4)}${say(5)}`]

// expect: 1
// expect: 2
// expect: 3
// expect: 4
// expect: 5
// expect value: array [1, #{"a": 3, "z": 2}, "45"]
