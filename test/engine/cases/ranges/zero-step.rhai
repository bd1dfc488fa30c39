for i in range(0, 5, 0) { print(i); }

// expect error: Arithmetic - step value cannot be zero
// expect call: range 1:10
