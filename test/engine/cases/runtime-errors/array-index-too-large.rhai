let a = [1, 2, 3];
a[3]

// expect error: ArrayBounds 2:3 Array index 3 out of bounds: only 3 elements in array
