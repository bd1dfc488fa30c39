let n = -9223372036854775807 - 1;
n / -1

// expect error: Arithmetic 2:3 Division overflow: -9223372036854775808 / -1
