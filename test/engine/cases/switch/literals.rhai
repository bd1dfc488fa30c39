[1, "one", '1', true, (), 1.5, 9].map(|v| switch v { 1 => "int", "one" => "string", '1' => "char", true => "bool", () => "unit", 1.5 => "float", _ => "other" })

// expect value: array ["int", "string", "char", "bool", "unit", "float", "other"]
