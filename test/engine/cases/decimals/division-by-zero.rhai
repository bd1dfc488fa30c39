let d = parse_decimal("1.5");
d / 0

// expect error: Arithmetic 2:3 Division by zero: 1.5 / 0
