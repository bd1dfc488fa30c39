let a = [1, [2, 3], 4];
[a.reverse(), a]

// expect value: array [(), [4, [2, 3], 1]]
