let a = [];
`first
and ${a[0]}`

// expect error: ArrayBounds 3:9 Array index 0 out of bounds: array is empty
