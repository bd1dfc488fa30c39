let n = 1;
try { n.size; } catch (e) { print(e); }

// expect: #{"error": "ErrorDotExpr", "line": 2, "message": "Unknown property 'size' - a getter is not registered for type 'i64'", "position": 9, "property": "Unknown property 'size' - a getter is not registered for type 'i64'"}
