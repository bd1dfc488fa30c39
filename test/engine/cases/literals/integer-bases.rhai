[255, 0xff, 0xFF, 0o377, 0b11111111, 007]

// expect value: array [255, 255, 255, 255, 255, 7]
