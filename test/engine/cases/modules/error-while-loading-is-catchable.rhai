try { import "throws-on-load" as m; m::f(); } catch (e) { print(e); }

// expect: about to fail
// expect: cannot load
