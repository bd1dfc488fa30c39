call(1, missing)
// expect error: MismatchDataType 1:6 Data type incorrect: i64 (expecting Fn)
