try { nothing(1, "a"); } catch (e) { print(e); }

// expect: #{"error": "ErrorFunctionNotFound", "function": "nothing (i64, &str | ImmutableString | String)", "line": 1, "message": "Function not found: nothing (i64, &str | ImmutableString | String)", "position": 7}
