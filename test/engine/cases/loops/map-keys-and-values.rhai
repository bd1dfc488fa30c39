let m = #{ b: 2, a: 1 };
for k in m.keys() { m[k + k] = m.remove(k); }
for v in m.values() { print(v); }
m

// expect: 1
// expect: 2
// expect value: map #{"aa": 1, "bb": 2}
