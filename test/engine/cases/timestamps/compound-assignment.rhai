let t = timestamp();
let moved = t;
moved += 10;
moved -= 2.5;
moved - t

// expect value: f64 7.5
