[parse_decimal("6.25").sqrt().round(4), 2.to_decimal().sqrt().round(10)]

// expect value: array [2.5000, 1.4142135624]
