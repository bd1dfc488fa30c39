let zero = 0;
eval("\n  1 / zero")

// expect error: Arithmetic 1:3 Division by zero: 1 / 0
// expect call: eval 2:6
