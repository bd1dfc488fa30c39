let n = -9223372036854775807 - 1;
-n

// expect error: Arithmetic 2:1 integer overflow
