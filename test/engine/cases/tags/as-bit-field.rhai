let s = "x";
s.tag[0] = true;
s.tag[4..8] = 5;
[s.tag, s.tag[4..8]]

// expect value: array [81, 5]
