let none = ();
let one = 1;
[none ?? 1 + 2, one ?? 5 + 2, one ?? 5 == 1, one ?? 5 > 3]

// expect value: array [3, 1, true, false]
