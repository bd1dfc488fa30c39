let s = "ab";
try { s[-3]; } catch (e) { print(e); }

// expect: #{"error": "ErrorStringBounds", "index": -3, "length": 2, "line": 2, "message": "String index -3 out of bounds: only 2 characters in string", "position": 9}
