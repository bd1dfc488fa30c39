let s = "a😀b";
s[1] = '-';
s[2] = '🚀';
s

// expect value: string "a-🚀"
