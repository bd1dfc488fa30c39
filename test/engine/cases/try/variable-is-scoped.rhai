let e = "outer";
try { let inner = 1; throw 2; } catch (e) { print([e, is_def_var("inner")]); }
e

// expect: [2, false]
// expect value: string "outer"
