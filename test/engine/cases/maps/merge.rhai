let m = #{ a: 1, b: 1 };
print(m + #{ b: 2, c: 2 });
m += #{ a: 3 };
m.mixin(#{ d: 4 });
m.fill_with(#{ a: 0, e: 5 });
m

// expect: #{"a": 1, "b": 2, "c": 2}
// expect value: map #{"a": 3, "b": 1, "d": 4, "e": 5}
