let s = "abc";
s[0] = "z";

// expect error: MismatchDataType 2:6 Data type incorrect: string (expecting char)
