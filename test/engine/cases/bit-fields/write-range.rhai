let n = 0xFFFF;
n[4..8] = 0;
n[8..=11] = 0x35;
n.to_hex()

// expect value: string "f50f"
