[1, 0].map(|v| 10 / v)

// expect error: Arithmetic 1:19 Division by zero: 10 / 0
// expect call: anon 1:8
// expect call: map 1:8
