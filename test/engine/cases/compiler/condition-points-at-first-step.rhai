let m = #{ a: [1] };
if m.a[0] { }
// expect error: MismatchDataType 2:5 Data type incorrect: i64 (expecting bool)
