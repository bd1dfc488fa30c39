let s = "v";
[s + 1, 1 + s, s + 1.0, s + true, s + (), () + s, s + [1, "a"], s + #{ a: 1 }, 1 + 2 + s + 1 + 2]

// expect value: array ["v1", "1v", "v1.0", "vtrue", "v", "v", "v[1, \"a\"]", "v#{\"a\": 1}", "3v12"]
