let s = "one two";
s[0..3] = "1";
print(s);
s[2..=4] = "😀😀";
s

// expect: 1 two
// expect value: string "1 😀😀"
