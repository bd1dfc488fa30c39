let c = 'a';
[type_of(c), type_of("a"[0]), c == "a", "a" == c, c < "b", c == 97]

// expect value: array ["char", "char", true, true, true, false]
