let n = 7;
n += 5; n -= 2; n *= 6; n /= 4; n %= 9; n **= 2;
print(n);
n <<= 3; n >>= 1; n |= 3; n &= 0x7E; n ^= 0xFF;
n

// expect: 36
// expect value: i64 237
