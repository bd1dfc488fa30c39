let n = 1;
Fn(n)

// expect error: MismatchDataType 2:4 Data type incorrect: i64 (expecting string)
