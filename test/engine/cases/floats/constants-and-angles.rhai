[PI(), E(), PI().to_degrees(), 90.0.to_radians()]

// expect value: array [3.141592653589793, 2.718281828459045, 180.0, 1.5707963267948966]
