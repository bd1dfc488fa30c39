let a = [0, 1, 2, 3];
a.splice(1, 2, ["x"]);
print(a);
a.splice(0..=1, []);
print(a);
a.splice(9, 1, [7, 8]);
a

// expect: [0, "x", 3]
// expect: [3]
// expect value: array [3, 7, 8]
