let d = parse_decimal("-12.75");
[d.to_int(), d.to_float(), 0.1.to_decimal(), 5.to_decimal(), d.abs(), d.sign(), d.is_zero]

// expect value: array [-12, -12.75, 0.1, 5, 12.75, -1, false]
