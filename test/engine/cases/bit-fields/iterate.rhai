let s = "";
for bit in 0b1101.bits(0, 5) { s += if bit { 1 } else { 0 }; }
let count = 0;
for bit in (-1).bits { if bit { count += 1; } }
[s, count]

// expect value: array ["10110", 64]
