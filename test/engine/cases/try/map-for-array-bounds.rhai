let a = [1];
try { a[3]; } catch (e) { print(e); }

// expect: #{"error": "ErrorArrayBounds", "index": 3, "length": 1, "line": 2, "message": "Array index 3 out of bounds: only 1 element in array", "position": 9}
