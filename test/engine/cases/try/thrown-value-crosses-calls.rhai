fn inner() { throw #{ code: 1 }; }
fn outer() { inner() }
try { outer(); } catch (e) { print(e); }

// expect: #{"code": 1}
