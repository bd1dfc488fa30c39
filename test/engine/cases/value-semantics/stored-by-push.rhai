let row = [];
let rows = [];
for i in 0..3 { row.push(i); rows.push(row); }
rows

// expect value: array [[0], [0, 1], [0, 1, 2]]
