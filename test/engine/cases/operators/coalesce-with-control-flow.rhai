fn need(v) { let x = v ?? return "none"; x }
for v in [1, (), 2] { print(v ?? continue); }
[need(()), need(3)]

// expect: 1
// expect: 2
// expect value: array ["none", 3]
