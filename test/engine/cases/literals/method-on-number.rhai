[3.abs(), 2.5.floor(), -3.abs(), 4.is_even]

// expect value: array [3, 2.0, 3, true]
