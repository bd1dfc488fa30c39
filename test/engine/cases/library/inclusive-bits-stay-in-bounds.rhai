print(get_bits(-1, 60..70));
get_bits(-1, 60..=70)

// expect: 15
// expect error: BitFieldBounds 2:1 Bit-field index 70 out of bounds: only 64 bits in bit-field
