let m = #{ a: #{ b: 1 } };
[m?.a?.b, m.x?.b, m.x?.b?.c, m.x?.len()]

// expect value: array [1, (), (), ()]
