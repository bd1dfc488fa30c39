let s = "a-b--c";
s.remove("--");
print(s);
s.remove('-');
s

// expect: a-bc
// expect value: string "abc"
