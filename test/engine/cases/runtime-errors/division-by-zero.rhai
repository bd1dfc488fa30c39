let zero = 0;
10 / zero

// expect error: Arithmetic 2:4 Division by zero: 10 / 0
