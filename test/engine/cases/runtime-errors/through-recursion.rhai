fn down(n) { if n == 0 { 1 / n } else { down(n - 1) } }
down(3)

// expect error: Arithmetic 1:28 Division by zero: 1 / 0
// expect call: down 1:41
// expect call: down 1:41
// expect call: down 1:41
// expect call: down 2:1
