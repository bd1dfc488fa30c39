let a = [1];
a[-2]

// expect error: ArrayBounds 2:3 Array index -2 out of bounds: only 1 element in array
