let m = #{ a: 1 };
m.set("b", 2);
[m.get("b"), m.get("z"), m.remove("a"), m.remove("a"), m.contains("b"), m]

// expect value: array [2, (), 1, (), true, #{"b": 2}]
