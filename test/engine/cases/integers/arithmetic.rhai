let a = 17;
let b = 5;
[a + b, a - b, a * b, a / b, a % b, a ** b, -a, +a]

// expect value: array [22, 12, 85, 3, 2, 1419857, -17, 17]
