let t = true;
[t || t && false, !t || t, t ^ t && false, 1 < 2 == t]

// expect value: array [true, true, true, true]
