[-1, 0, 9, 10, 20, 21].map(|n| switch n { 9 => "nine", 0..10 => "digit", 10..=20 => "teen", _ => "outside" })

// expect value: array ["outside", "digit", "nine", "teen", "teen", "outside"]
