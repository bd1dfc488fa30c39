[for n in [3, 8, 9] { if n > 5 { break n; } }, for n in [1] { n }]

// expect value: array [8, ()]
