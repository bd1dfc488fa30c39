fn say(b) { print(b); b }
[say(false) & say(true), say(true) | say(false), say(true) ^ say(true)]

// expect: false
// expect: true
// expect: true
// expect: false
// expect: true
// expect: true
// expect value: array [false, true, false]
