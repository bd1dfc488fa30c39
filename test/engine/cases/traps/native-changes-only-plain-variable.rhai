let a = [];
let m = #{ a: [] };
let rows = [[]];
push(a, 1);
push(m.a, 1);
push(rows[0], 1);
[a, m, rows]

// expect value: array [[1], #{"a": []}, [[]]]
