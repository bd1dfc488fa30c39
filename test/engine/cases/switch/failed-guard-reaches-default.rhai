fn say() { print("unreached"); true }
let n = 2;
switch n { 1 if say() => "a", 2 if n > 5 => "b", _ => "default" }

// expect value: string "default"
