fn say(n) { print(n); n }
fn step(n) { print(`step ${n}`); this }
let x = 0;
x.step(say(1)).step(say(2))

// expect: 1
// expect: 2
// expect: step 1
// expect: step 2
// expect value: i64 0
