let x = 0.1 + 0.2;
[[x] == [0.3], #{ a: x } == #{ a: 0.3 }, [0.3].index_of(x)]

// expect value: array [true, true, 0]
