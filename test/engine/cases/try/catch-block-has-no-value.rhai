fn fails() { try { throw 0; } catch { 2 } }
[fails()]

// expect value: array [()]
