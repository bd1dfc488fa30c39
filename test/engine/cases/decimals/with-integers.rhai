let d = parse_decimal("7.5");
[d + 1, 1 - d, d * 2, 15 / d, d % 2, d ** 2, d > 7, 7 == d]

// expect value: array [8.5, -6.5, 15.0, 2.0, 1.5, 56.25, true, false]
