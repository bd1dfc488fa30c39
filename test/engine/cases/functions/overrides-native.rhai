fn len(v) { "mine" }
fn max() { "no arguments" }
[len([1]), [1].len(), [1].len, max(), max(1, 2)]

// expect value: array ["mine", 1, 1, "no arguments", 2]
