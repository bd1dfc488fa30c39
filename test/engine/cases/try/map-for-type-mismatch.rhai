let n = 1;
try { if n { print("yes"); } } catch (e) { print(e); }

// expect: #{"actual": "i64", "error": "ErrorMismatchDataType", "line": 2, "message": "Data type incorrect: i64 (expecting bool)", "position": 10, "requested": "bool"}
