let b = blob(8);
b.write_be(0, 8, 1.5);
print([b, b.parse_be_float(0, 8)]);
b.write_le(0..8, -0.25);
[b, b.parse_le_float(0..8)]

// expect: [[3ff8000000000000], 1.5]
// expect value: array [[000000000000d0bf], -0.25]
