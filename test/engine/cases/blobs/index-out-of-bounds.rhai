let b = blob(2);
b[2]

// expect error: ArrayBounds 2:3 Array index 2 out of bounds: only 2 elements in array
