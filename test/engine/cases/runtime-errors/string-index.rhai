let s = "😀é";
s[2]

// expect error: StringBounds 2:3 String index 2 out of bounds: only 2 characters in string
