let d = parse_decimal("10.00");
d += 5;
d *= parse_decimal("1.1");
d -= 1;
d /= 2;
d

// expect value: decimal 7.750
