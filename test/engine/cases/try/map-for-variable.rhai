try { print(nothing); } catch (e) { print(e); }

// expect: #{"error": "ErrorVariableNotFound", "line": 1, "message": "Variable not found: nothing", "position": 13, "variable": "nothing"}
