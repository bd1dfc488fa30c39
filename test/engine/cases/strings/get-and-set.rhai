let s = "cat";
s.set(0, 'b');
s.set(9, 'x');
s.set(-1, 'd');
[s, s.get(1) == 'a', s.get(-3) == 'b', s.get(3)]

// expect value: array ["bad", true, true, ()]
