let a = [1];
[a, { a.push(2); a }, a.pop(), a]

// expect value: array [[1], [1, 2], 2, [1]]
