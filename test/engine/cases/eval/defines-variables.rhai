eval("let made = 3; const FIXED = 4;");
made + FIXED

// expect value: i64 7
