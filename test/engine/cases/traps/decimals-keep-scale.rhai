parse_decimal("1.50") * 2

// expect value: decimal 3.00
