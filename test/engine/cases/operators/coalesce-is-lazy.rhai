fn say(v) { debug(v); v }
say(()) ?? say(1) ?? say(2)

// expect: 1:13 | ()
// expect: 1:13 | 1
// expect value: i64 1
