let f;
try { throw "kept"; } catch (e) { f = || e; }
f.call()

// expect value: string "kept"
