let rows = [];
rows.pad(3, [0]);
rows[1][0] = 5;
rows

// expect value: array [[0], [5], [0]]
