let s = "7";
s.pad(3, '😀');
print(s);
s.pad(8, "ab");
print(s);
s.pad(2, 'x');
s

// expect: 7😀😀
// expect: 7😀😀ababa
// expect value: string "7😀😀ababa"
