fn same(v) { v }
let s = "x";
s.tag = -4;
[same(s).tag, #{ s: s }.s.tag, (|| s).call().tag]

// expect value: array [-4, -4, -4]
