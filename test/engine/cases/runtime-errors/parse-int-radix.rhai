parse_int("1", 99)

// expect error: Arithmetic 1:1 Invalid radix: '99'
