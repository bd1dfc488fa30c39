let a = parse_decimal("2.50");
let b = parse_decimal("0.125");
[a + b, a - b, a * b, a / b, a % b, -a]

// expect value: array [2.625, 2.375, 0.31250, 20, 0.000, -2.50]
