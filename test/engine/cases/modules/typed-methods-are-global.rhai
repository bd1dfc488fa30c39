import "methods" as m;
let a = [];
a.push_twice(3.squared());
a

// expect value: array [9, 9]
