let a = [3, 1, 2];
a.sort(|x, y| x < y);
a

// expect value: array [1, 2, 3]
