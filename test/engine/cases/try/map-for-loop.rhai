let n = 1;
try { for v in n { print(v); } } catch (e) { print(e); }

// expect: #{"error": "ErrorFor", "line": 2, "message": "For loop expects iterable type", "position": 16}
