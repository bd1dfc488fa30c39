let b = blob();
for i in 0..3000 { b.push(i) }
let sum = 0;
while b.len > 2 { sum += b.shift() }
b.push(1);
[sum, b]

// expect value: array [375511, [b6b701]]
