["1.5", " 2 ", "-1e3", ".5", "inf", "NaN"].map(|s| parse_float(s))

// expect value: array [1.5, 2.0, -1000.0, 0.5, inf, NaN]
