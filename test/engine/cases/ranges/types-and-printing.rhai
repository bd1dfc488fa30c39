let n = 4;
print(1..n);
[1..n, 1..=n, type_of(1..n), type_of(1..=n)]

// expect: 1..4
// expect value: array [1..4, 1..=4, "range", "range="]
