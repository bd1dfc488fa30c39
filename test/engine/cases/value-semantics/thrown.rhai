let a = [1];
try { throw a; } catch (e) { e.push(2); print(e); }
a

// expect: [1, 2]
// expect value: array [1]
