[min(3, 9), max(3, 9), min(1, 2.5), max(2.5, 7), 4.max(-4)]

// expect value: array [3, 9, 1.0, 7.0, 4]
