for d in range(0.to_decimal(), 1.to_decimal(), parse_decimal("0.4")) { print(d); }

// expect: 0
// expect: 0.4
// expect: 0.8
