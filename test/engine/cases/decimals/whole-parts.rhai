["2.5", "3.5", "-1.25"].map(|s| parse_decimal(s)).map(|d| [d.round(), d.floor(), d.ceiling(), d.int(), d.fraction()])

// expect value: array [[2, 2, 3, 2, 0.5], [4, 3, 4, 3, 0.5], [-1, -2, -1, -1, -0.25]]
