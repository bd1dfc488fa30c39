let t = timestamp();
[type_of(t), type_of(t.elapsed), t.elapsed >= 0.0, `${t}`]

// expect value: array ["timestamp", "f64", true, "<timestamp>"]
