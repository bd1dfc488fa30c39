let m = #{};
let k = 1;
m[k]

// expect error: MismatchDataType 3:3 Data type incorrect: i64 (expecting string)
