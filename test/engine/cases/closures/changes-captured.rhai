let n = 1;
let add = |by| n += by;
add.call(2);
add.call(3);
n

// expect value: i64 6
