let m = #{ a: 1, b: 2 };
[m.filter(|k| this > 1), m.map(|k| { this += 10; k }), m]

// expect value: array [#{"b": 2}, #{"a": "a", "b": "b"}, #{"a": 11, "b": 12}]
