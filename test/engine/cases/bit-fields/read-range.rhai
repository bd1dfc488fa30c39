let n = 0xABCD;
[n[4..8], n[8..=15], n[12..63], n[4..4]]

// expect value: array [12, 171, 10, 0]
