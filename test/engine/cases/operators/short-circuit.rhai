fn say(b) { print(b); b }
[say(false) && say(true), say(true) || say(false)]

// expect: false
// expect: true
// expect value: array [false, true]
