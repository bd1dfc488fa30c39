fn say(v) { print(v); v }
let none = ();
none?.push(say("argument"));
none

// expect: argument
