range(1, 5, 0)

// expect error: Arithmetic - step value cannot be zero
// expect call: range 1:1
