let d = parse_decimal("1.00");
[d == parse_decimal("1"), d == 1, d < parse_decimal("1.001"), d in [1]]

// expect value: array [true, true, true, true]
