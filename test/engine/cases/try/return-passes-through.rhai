fn f() { try { return 1; } catch { return 2; } }
fn g() { try { throw 0; } catch { return 2; } 3 }
[f(), g()]

// expect value: array [1, 2]
