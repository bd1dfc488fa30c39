for name in ["square", "triangle"] { import `shapes/${name}` as shape; print(shape::area(4)); }

// expect: 16
// expect: 8
