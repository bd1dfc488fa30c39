let a = [];
for i in 0..5 { a.push(i + if i == 2 { break; } else { 10 }); }
a

// expect value: array [10, 11]
