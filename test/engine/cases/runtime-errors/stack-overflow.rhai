fn down(n) { if n == 0 { 0 } else { 1 + down(n - 1) } }
down(64)

// expect error: StackOverflow 2:1 Stack overflow
