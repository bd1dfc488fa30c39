fn check() { if this.n < 0 { throw "negative"; } }
let list = [#{ n: -1 }];
list[0].check();

// expect error: Runtime 1:30 Runtime error: negative
// expect call: check 3:9
