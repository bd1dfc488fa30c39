let x = 0.1 + 0.2;
switch x { 0.3 => "near", _ => "not equal" }

// expect value: string "not equal"
