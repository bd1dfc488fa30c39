let path = 1;
import path as m;

// expect error: MismatchDataType 2:8 Data type incorrect: i64 (expecting string)
