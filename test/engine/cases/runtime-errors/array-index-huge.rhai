let a = [1];
a[1 << 60]

// expect error: ArrayBounds 2:5 Array index 1152921504606846976 out of bounds: only 1 element in array
