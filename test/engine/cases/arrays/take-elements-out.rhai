let a = [1, 2, 3, 4, 5];
[a.pop(), a.shift(), a.remove(-1), a.remove(9), a, [].pop(), [].shift()]

// expect value: array [5, 1, 4, (), [2, 3], (), ()]
