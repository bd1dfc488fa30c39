let s = "😀 to be or to be";
[s.index_of("to"), s.index_of("to", 3), s.index_of('b', -3), s.index_of("x"), s.index_of("")]

// expect value: array [2, 11, 14, -1, 0]
