let f = |a| a[2];
fn run(g) { g.call([]) }
run(f)

// expect error: ArrayBounds 1:15 Array index 2 out of bounds: array is empty
// expect call: anon 2:15
// expect call: run 3:1
