let m = #{ a: 1 };
let kept = m;
m.clear();
[m, m.is_empty(), kept]

// expect value: array [#{}, true, #{"a": 1}]
