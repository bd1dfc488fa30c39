parse_float("one")

// expect error: Arithmetic 1:1 Error parsing floating-point number 'one': invalid float literal
