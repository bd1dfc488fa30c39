let m = #{ a: 1, b: [2] };
[m == #{ b: [2], a: 1 }, m == #{ a: 1.0, b: [2] }, m != #{ a: 1 }, m == #{ a: 1, c: [2] }]

// expect value: array [true, true, true, false]
