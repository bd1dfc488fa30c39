let m = #{ a: 1, b: 2 };
[m.map(|k, v| `${k}${v}`), m]

// expect value: array [#{"a": "a1", "b": "b2"}, #{"a": 1, "b": 2}]
