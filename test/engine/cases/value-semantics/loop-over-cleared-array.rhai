let m = #{ a: [1, 2] };
for v in m.a { m.a.clear(); print(v); }

// expect: 1
// expect: 2
