let n = 1;
switch n { 1 if n => 0 }

// expect error: MismatchDataType 2:17 Data type incorrect: i64 (expecting bool)
