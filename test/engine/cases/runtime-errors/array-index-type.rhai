let a = [1];
let k = "0";
a[k]

// expect error: MismatchDataType 3:3 Data type incorrect: string (expecting i64)
