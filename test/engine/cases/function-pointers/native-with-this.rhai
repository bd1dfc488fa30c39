let a = [1];
a.call(Fn("push"), 2);
a

// expect value: array [1, 2]
