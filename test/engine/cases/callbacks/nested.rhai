[[1, 2], [3]].map(|row, r| row.map(|v| v * 10 + r))

// expect value: array [[10, 20], [31]]
