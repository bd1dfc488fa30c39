let a = 9007199254740993;
[a == a - 1, a > a - 1, a in [a - 1], a in [a], a > 1, -a < 1]

// expect value: array [false, true, false, true, true, true]
