let m = #{ z: 1 };
m.a = 2;
m.M = 3;
m[""] = 4;
m.remove("z");
m.b = 5;
[m.keys(), m.values()]

// expect value: array [["", "M", "a", "b"], [4, 3, 2, 5]]
