let none = ();
let a = [[1]];
[none?[0], a?[0]?[0], none?["k"]?[1]]

// expect value: array [(), 1, ()]
