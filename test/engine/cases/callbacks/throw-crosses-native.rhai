try { [1, 2].for_each(|| if this == 2 { throw "two" }); } catch (e) { print(e); }

// expect: two
