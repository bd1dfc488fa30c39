let n = 0;
n.set_bit(1, true);
n.set_bits(4, 4, 9);
n.set_bits(8..10, 3);
[n, n.get_bit(1), n.get_bits(4, 4), n.get_bits(4..=9)]

// expect value: array [914, true, 9, 57]
