let n = 1 << 60;
switch n + 1 { 1152921504606846976 => "even", 1152921504606846977 => "odd" }

// expect value: string "odd"
