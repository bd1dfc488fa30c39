let m = #{ len: || 99, keys: 1 };
[m.len(), len(m), m.keys()]

// expect value: array [99, 2, ["keys", "len"]]
