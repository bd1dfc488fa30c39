[1.0, 1.0 / 0.0, 0.0 / 0.0].map(|x| [x.is_finite, x.is_infinite, x.is_nan])

// expect value: array [[true, false, false], [false, true, false], [false, false, true]]
