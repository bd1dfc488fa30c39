try { eval("throw 5"); } catch (e) { print(e); }

// expect: 5
