let r = 1..3;
[r == (1..3), r != (1..4), (1..=2) == (1..=2)]

// expect value: array [true, true, true]
