let fs = [];
for i in 0..3 { let own = i; fs.push(|| own); }
fs.map(|f| f.call())

// expect value: array [0, 1, 2]
