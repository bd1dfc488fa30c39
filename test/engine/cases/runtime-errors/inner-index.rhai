let grid = [[1], [2]];
grid[1][4] = 0;

// expect error: ArrayBounds 2:9 Array index 4 out of bounds: only 1 element in array
