let x = 1;
x + { x = 10; 2 } + x

// expect value: i64 13
