for v in [1, "text", [1], #{ code: 7 }, ()] { try { throw v; } catch (e) { debug(e); } }

// expect: 1:76 | 1
// expect: 1:76 | "text"
// expect: 1:76 | [1]
// expect: 1:76 | #{"code": 7}
// expect: 1:76 | ()
