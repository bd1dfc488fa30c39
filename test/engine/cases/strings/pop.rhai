let s = "abcd😀";
print(s.pop());
print(s.pop(2));
[s.pop(9), s.pop(), s]

// expect: 😀
// expect: cd
// expect value: array ["ab", (), ""]
