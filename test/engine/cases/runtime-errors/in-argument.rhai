fn f(a) { a }
let zero = 0;
f(f(1 / zero))

// expect error: Arithmetic 3:7 Division by zero: 1 / 0
