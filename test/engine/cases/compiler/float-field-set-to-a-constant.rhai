fn reset() { this.x = 1.0; this.x += 1.0; this.x }
let m = #{ x: 0.5 };
[m.reset(), m.reset()]
// expect value: array [2.0, 2.0]
