let s = "yes";
if s { 1 } else { 2 }

// expect error: MismatchDataType 2:4 Data type incorrect: string (expecting bool)
