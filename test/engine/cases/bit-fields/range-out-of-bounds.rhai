let n = 0xABCD;
n[12..99]

// expect error: BitFieldBounds 2:5 Bit-field index 99 out of bounds: only 64 bits in bit-field
