let n = 1;
n[64]

// expect error: BitFieldBounds 2:3 Bit-field index 64 out of bounds: only 64 bits in bit-field
