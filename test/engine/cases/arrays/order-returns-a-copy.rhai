let a = [2, 10, 1];
[a.order(), a.order_desc(), a]

// expect value: array [[1, 2, 10], [10, 2, 1], [2, 10, 1]]
