let zero = 0;
try { 1 / zero; } catch { throw; }

// expect error: Arithmetic 2:27 Division by zero: 1 / 0
