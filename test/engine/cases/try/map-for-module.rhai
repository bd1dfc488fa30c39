try { import "absent" as m; m::f(); } catch (e) { print(e); }

// expect: #{"error": "ErrorModuleNotFound", "line": 1, "message": "Module not found: absent", "module": "absent", "position": 14}
