[1.0, "a"].map(|v| switch v { 1 => "int", 'a' => "char", _ => "neither" })

// expect value: array ["neither", "neither"]
