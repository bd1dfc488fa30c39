fn shout() { this.make_upper(); }
let s = "abc";
s[1].shout();
s

// expect value: string "abc"
