fn pick(n) { [1, if n > 0 { return "early"; } else { 2 }] }
[pick(1), pick(0)]

// expect value: array ["early", [1, 2]]
