let n = 2;
[n in [1, 2], n !in [1, 2], "a" in #{ a: 1 }, 'e' in "hello", "lo" in "hello", n + 1 in [3]]

// expect value: array [true, false, true, true, true, true]
