let a = [3, 10, 2];
a.sort(|x, y| y - x);
a

// expect value: array [10, 3, 2]
