let rows = [[1], [2]];
for row in rows { rows[1].push(0); print(row); }
rows

// expect: [1]
// expect: [2]
// expect value: array [[1], [2, 0, 0]]
