let b = blob(8);
b.write_le(0, 4, 0x01020304);
b.write_be(4..8, -2);
[b, b.parse_le_int(0, 4), b.parse_be_int(0..8), b.parse_le_int(4..=7)]

// expect value: array [[04030201ffffffff], 16909060, 289077008695033855, 4294967295]
