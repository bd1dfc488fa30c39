let a = [[1]];
let results = [a.filter(|v| true), a.extract(0), a.map(|v| v), [a.get(0)], [a.find(|v| true)]];
for i in 0..results.len { results[i][0].push(i); }
[a, results]

// expect value: array [[[1]], [[[1, 0]], [[1, 1]], [[1, 2]], [[1, 3]], [[1, 4]]]]
