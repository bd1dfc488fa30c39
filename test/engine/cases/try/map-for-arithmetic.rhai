let zero = 0;
try { 1 % zero; } catch (e) { print(e); }

// expect: #{"error": "ErrorArithmetic", "line": 2, "message": "Modulo division by zero or overflow: 1 % 0", "position": 9}
