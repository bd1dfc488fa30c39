let n = 0;
n[0] = 1;

// expect error: MismatchDataType 2:6 Data type incorrect: i64 (expecting bool)
