let s = "😀😀😀";
s.truncate(5);
print(s);
s.truncate(2);
print(s);
s.clear();
s

// expect: 😀😀😀
// expect: 😀😀
// expect value: string ""
