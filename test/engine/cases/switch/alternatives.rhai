[1, 4, -2, 7].map(|n| switch n { 1 | 3 | -2 => "listed", 4 | 5 => "also", _ => "no" })

// expect value: array ["listed", "also", "listed", "no"]
