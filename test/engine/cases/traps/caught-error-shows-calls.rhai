fn f(x) { 1 / x }
try { f(0) } catch (e) { print(e.error) }

// expect: ErrorInFunctionCall
