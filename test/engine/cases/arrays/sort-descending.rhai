let a = [2, 10, 1];
a.sort_desc();
a

// expect value: array [10, 2, 1]
