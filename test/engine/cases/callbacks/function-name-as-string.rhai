fn double(n) { n * 2 }
[1, 2].map("double")

// expect value: array [2, 4]
