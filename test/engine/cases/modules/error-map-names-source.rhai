import "faulty" as f;
try { f::divide(1, 0); } catch (e) { print(e); }
try { f::refuse(); } catch (e) { print(e); }

// expect: #{"error": "ErrorInFunctionCall", "function": "divide", "line": 2, "message": "Division by zero: 1 / 0 @ 'faulty' (line 1, position 21)\nin call to function 'divide' (from 'faulty')", "position": 10, "source": "faulty"}
// expect: refused
