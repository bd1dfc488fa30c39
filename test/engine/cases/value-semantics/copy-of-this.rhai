fn snapshot() { let old = this; this.n += 1; old }
let m = #{ n: 1 };
[m.snapshot(), m]

// expect value: array [#{"n": 1}, #{"n": 2}]
