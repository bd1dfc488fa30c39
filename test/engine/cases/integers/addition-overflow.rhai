let n = 9223372036854775807;
n + 1

// expect error: Arithmetic 2:3 Addition overflow: 9223372036854775807 + 1
