let x = 1;
x.tag = 5;
x += 1;
[x][0].tag

// expect value: i64 5
