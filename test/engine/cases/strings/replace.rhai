let s = "a.b.c";
s.replace(".", "$&");
print(s);
s.replace('$', '<');
s.replace('&', ">>");
s.replace(">>", '!');
s

// expect: a$&b$&c
// expect value: string "a<!b<!c"
