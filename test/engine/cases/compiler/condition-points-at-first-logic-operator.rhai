let a = 1;
if a ?? 2 ?? 3 {}
// expect error: MismatchDataType 2:6 Data type incorrect: i64 (expecting bool)
