let m = #{ n: 1 };
let zero = 0;
m.n /= zero;

// expect error: Arithmetic 3:5 Division by zero: 1 / 0
