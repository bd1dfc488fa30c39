let n = 2;
[n ** 3 ** 2, -n ** 2, -2 ** 2]

// expect value: array [512, 4, 4]
