let grid = [[1, 2]];
let row = grid[0];
row[0] = 9;
grid[0][1] = 8;
[grid, row]

// expect value: array [[[1, 8]], [9, 2]]
