let x = 1.5;
try { x[0]; } catch (e) { print(e); }

// expect: #{"error": "ErrorIndexingType", "line": 2, "message": "Indexer unavailable: f64 [i64]", "position": 8, "type": "f64 [i64]"}
