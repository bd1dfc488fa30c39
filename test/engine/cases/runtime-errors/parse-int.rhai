parse_int("12x")

// expect error: Arithmetic 1:1 Error parsing integer number '12x': invalid digit found in string
