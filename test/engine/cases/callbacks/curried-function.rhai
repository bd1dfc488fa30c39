fn scale(by, n) { by * n }
[1, 2].map(scale.curry(10))

// expect value: array [10, 20]
