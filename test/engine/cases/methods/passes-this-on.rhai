fn inc() { this += 1; }
fn inc_both() { this.a.inc(); this.b[0].inc(); }
let m = #{ a: 1, b: [5] };
m.inc_both();
m

// expect value: map #{"a": 2, "b": [6]}
