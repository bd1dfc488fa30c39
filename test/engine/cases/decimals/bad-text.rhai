parse_decimal("1.2.3")

// expect error: Arithmetic 1:1 Error parsing decimal number '1.2.3': Failed to parse
