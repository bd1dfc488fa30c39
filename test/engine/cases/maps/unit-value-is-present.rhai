let m = #{ a: () };
["a" in m, m.len(), m.is_empty(), m == #{}]

// expect value: array [true, 1, false, false]
