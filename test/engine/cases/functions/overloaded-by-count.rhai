fn area() { 0 }
fn area(s) { s * s }
fn area(w, h) { w * h }
[area(), area(3), area(3, 4)]

// expect value: array [0, 9, 12]
