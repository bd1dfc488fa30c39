let d = parse_decimal("0.1") + parse_decimal("0.2");
[d, d == parse_decimal("0.3"), type_of(d)]

// expect value: array [0.3, true, "decimal"]
