let t = timestamp();
(t + 0.0019) - t

// expect value: f64 0.001
