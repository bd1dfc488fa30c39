let m = #{ a: 1, b: 2, c: 3 };
[m.drain(|k, v| k == "a"), m.retain(|k, v| v == 2), m]

// expect value: array [#{"a": 1}, #{"c": 3}, #{"b": 2}]
