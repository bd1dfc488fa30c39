let d = parse_decimal("1.5");
d + 1.5

// expect error: FunctionNotFound 2:3 Function not found: + (decimal, f64)
