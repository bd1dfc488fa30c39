let n = -9223372036854775807;
n - 2

// expect error: Arithmetic 2:3 Subtraction overflow: -9223372036854775807 - 2
