[2.5, parse_decimal("2.5"), "2"].map(|v| switch v { 0..100 => "inside", _ => "outside" })

// expect value: array ["inside", "inside", "outside"]
