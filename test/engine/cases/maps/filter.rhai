let m = #{ a: 1, b: 2, c: 3 };
[m.filter(|k, v| v > 1), m]

// expect value: array [#{"b": 2, "c": 3}, #{"a": 1, "b": 2, "c": 3}]
