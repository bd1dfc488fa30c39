let n = 1;
n.call(2)

// expect error: MismatchDataType 2:8 Data type incorrect: i64 (expecting Fn)
