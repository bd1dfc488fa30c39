let n = 4294967296;
n * n

// expect error: Arithmetic 2:3 Multiplication overflow: 4294967296 * 4294967296
