[parse_int("42"), parse_int(" -7 "), parse_int("+3"), parse_int("zz", 36), parse_int("9223372036854775807")]

// expect value: array [42, -7, 3, 1295, 9223372036854775807]
