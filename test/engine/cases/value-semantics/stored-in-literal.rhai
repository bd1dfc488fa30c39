let a = [1];
let list = [a, a];
let m = #{ a: a };
list[0].push(2);
a.push(3);
[a, list, m]

// expect value: array [[1, 3], [[1, 2], [1]], #{"a": [1]}]
