let a = [1, 2, 3, 7, 8, 20];
a.dedup(|x, y| y - x < 3);
a

// expect value: array [1, 7, 20]
