[-5, 0, 5].map(|n| if n < 0 { "below" } else if n == 0 { "zero" } else { "above" })

// expect value: array ["below", "zero", "above"]
