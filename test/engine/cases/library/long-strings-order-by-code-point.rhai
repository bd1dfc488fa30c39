let s = "";
s.pad(131071, "a");
[s + "\uFFFD" < s + "😀", s < s + "a", s + "b" > s + "aa"]

// expect value: array [true, true, true]
