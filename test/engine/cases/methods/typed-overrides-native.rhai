fn string.len() { -1 }
let s = "abc";
[s.len(), len(s), s.len, [1].len()]

// expect value: array [-1, 3, 3, 1]
