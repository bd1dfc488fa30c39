let s = "hello";
print([s[1..-1], s[-3..=-1], s[0..=-9], ""[-2..3]]);
s[1..-1] = "X";
s

// expect: ["ell", "llo", "", ""]
// expect value: string "hXo"
