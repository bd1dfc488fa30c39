[0, 5, 50].map(|limit| switch 1 { 1 if limit > 10 => "high", 1 if limit > 1 => "low", 1 => "none" })

// expect value: array ["none", "low", "high"]
