let a = ["a", "b", "c"];
[a.reduce_rev(|s, v| s + v), a.reduce_rev(|s, v, i| s + i + v, ">")]

// expect value: array ["cba", ">2c1b0a"]
