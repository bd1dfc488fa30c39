let x;
[x, type_of(x)]

// expect value: array [(), "()"]
