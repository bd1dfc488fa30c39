let t = true;
let n = 1;
t && n

// expect error: MismatchDataType 3:6 Data type incorrect: i64 (expecting bool)
