import "faulty" as f;
f::average([])

// expect error: Arithmetic 1:21 Division by zero: 0 / 0
// expect call: divide 2:20
// expect call: average 2:4
