let a = [1, [2, "x"]];
[a == [1, [2, "x"]], a != [1, [2]], [1] == [1.0], [1] == ["1"], [] == [], ['a'] == ["a"]]

// expect value: array [true, true, true, false, true, true]
