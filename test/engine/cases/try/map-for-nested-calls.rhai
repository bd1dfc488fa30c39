fn inner(a) { a[1] }
fn outer() { inner([]) }
try { outer(); } catch (e) { print(e); }

// expect: #{"error": "ErrorInFunctionCall", "function": "outer", "line": 3, "message": "Array index 1 out of bounds: array is empty (line 1, position 17)\nin call to function 'inner' (line 2, position 14)\nin call to function 'outer'", "position": 7, "source": ""}
