try { eval("let"); } catch (e) { print(e.error); }

// expect: ErrorInFunctionCall
