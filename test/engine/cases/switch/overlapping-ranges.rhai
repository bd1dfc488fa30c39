[3, 4, 12].map(|n| switch n { 0..10 if n.is_even => "even", 0..20 => "any", 10..15 => "hidden" })

// expect value: array ["any", "even", "any"]
