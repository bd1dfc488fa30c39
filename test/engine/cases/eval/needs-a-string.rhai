let n = 1;
eval(n)

// expect error: MismatchDataType 2:6 Data type incorrect: i64 (expecting string)
