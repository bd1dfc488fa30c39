let x = 1;
x += { x = 10; 5 };
x

// expect value: i64 15
