let a = [];
a[0] = 1;

// expect error: ArrayBounds 2:3 Array index 0 out of bounds: array is empty
