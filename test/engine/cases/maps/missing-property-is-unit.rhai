let m = #{ a: 1 };
[m.b, m["c"], m.len(), m]

// expect value: array [(), (), 1, #{"a": 1}]
