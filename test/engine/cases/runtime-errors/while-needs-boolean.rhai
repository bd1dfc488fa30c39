let n = 1;
while n { n -= 1; }

// expect error: MismatchDataType 2:7 Data type incorrect: i64 (expecting bool)
