let a = [1, "two", [3], 1, ()];
[a.contains([3]), a.contains(2), a.index_of(1), a.index_of(1, 1), a.index_of(()), a.index_of(9)]

// expect value: array [true, false, 0, 3, 4, -1]
