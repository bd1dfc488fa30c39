[1e-16, 3e-16, -1e-16].map(|x| [x == 0.0, x > 0.0, x <= 0, x < 0])

// expect value: array [[true, false, true, false], [false, true, false, false], [true, false, true, false]]
