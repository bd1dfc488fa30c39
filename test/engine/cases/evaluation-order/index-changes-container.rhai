let a = [1, 2, 3];
a[{ a.shift(); 0 }]

// expect value: i64 2
