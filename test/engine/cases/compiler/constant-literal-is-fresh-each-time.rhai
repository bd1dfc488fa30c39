fn first() { for row in [[1], [2]] { row.push(0); return row; } }
[first(), first()]
// expect value: array [[1, 0], [1, 0]]
