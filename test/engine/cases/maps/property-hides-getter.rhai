let m = #{ a: 1 };
print([m.len, m.len()]);
m.len = 9;
[m.len, m.len()]

// expect: [(), 1]
// expect value: array [9, 2]
