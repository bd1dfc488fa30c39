import "units" as u;
let u = 5;
u::to_metres(u)

// expect value: i64 5000
