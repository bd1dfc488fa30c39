let m = #{ a: 1, "two words": 2 };
m.b = 3;
m["c" + "d"] = 4;
m.a += 10;
[m, m["a"], m.cd]

// expect value: array [#{"a": 11, "b": 3, "cd": 4, "two words": 2}, 11, 4]
