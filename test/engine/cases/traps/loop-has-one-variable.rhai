let fs = [];
for i in 0..3 { fs.push(|| i) }
fs.map(|f| f.call())

// expect value: array [2, 2, 2]
