let rows = [[1], [2]];
for row in rows { row.push(0); }
rows

// expect value: array [[1], [2]]
