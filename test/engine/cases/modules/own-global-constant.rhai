import "units" as u;
const METRES_PER_KM = 1;
u::with_constant(3)

// expect value: i64 3000
