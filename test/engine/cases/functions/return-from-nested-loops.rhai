fn find(rows, want) { for (row, y) in rows { for (v, x) in row { if v == want { return [x, y]; } } } }
[find([[1, 2], [3, 4]], 3), find([], 3)]

// expect value: array [[0, 1], ()]
