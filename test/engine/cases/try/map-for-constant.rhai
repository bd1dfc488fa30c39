const A = [1];
try { A.push(2); } catch (e) { print(e); }

// expect: #{"error": "ErrorNonPureMethodCallOnConstant", "function": "push", "line": 2, "message": "Non-pure method 'push' cannot be called on constant", "position": 9}
