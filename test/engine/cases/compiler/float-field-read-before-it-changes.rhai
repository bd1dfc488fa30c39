let m = #{ x: 0.5, y: 1.5 };
m.x += 1.0;
let seen = [m, m.values(), m.get("x"), [m, 0][0].x];
m.x += 1.0;
m.x += 1.0;
let later = m.get("x");
m.x += 1.0;
[seen, later, m]
// expect value: array [[#{"x": 1.5, "y": 1.5}, [1.5, 1.5], 1.5, 1.5], 3.5, #{"x": 4.5, "y": 1.5}]
