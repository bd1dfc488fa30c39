let s = " \t padded\n";
[s.trim(), s]

// expect value: array [(), "padded"]
