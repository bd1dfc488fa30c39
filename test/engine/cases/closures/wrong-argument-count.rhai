let f = |a| a;
try { f.call(1, 2); } catch (e) { print(e.error); }

// expect: ErrorFunctionNotFound
