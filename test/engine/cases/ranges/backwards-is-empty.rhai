let n = 3;
for i in n..0 { print(i); }
for i in n..=n { print(i); }

// expect: 3
