let n = 5;
switch n { 5 if n < 0 => "guarded", 0..100 => "range", _ => "default" }

// expect value: string "range"
