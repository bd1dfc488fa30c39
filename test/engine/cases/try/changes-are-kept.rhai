let a = [];
try { a.push(1); a[5] = 0; a.push(2); } catch {}
a

// expect value: array [1]
