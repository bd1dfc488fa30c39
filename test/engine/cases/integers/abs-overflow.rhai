let n = -9223372036854775807 - 1;
n.abs()

// expect error: Arithmetic 2:3 Negation overflow: --9223372036854775808
