[0, -3, 8].map(|n| [n.is_zero, n.is_odd, n.is_even(), n.sign(), n.abs()])

// expect value: array [[true, false, true, 0, 0], [false, true, false, -1, 3], [false, false, true, 1, 8]]
