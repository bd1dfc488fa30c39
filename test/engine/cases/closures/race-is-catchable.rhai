let a = [1];
try { a.for_each(|| a.push(2)); } catch (e) { print(e.error); }
a.push(3);
a

// expect: ErrorDataRace
// expect value: array [1, 3]
