let f = Fn("abs");
print(f);
debug(f);
[f]

// expect: Fn(abs)
// expect: 3:1 | Fn(abs)
// expect value: array [Fn(abs)]
