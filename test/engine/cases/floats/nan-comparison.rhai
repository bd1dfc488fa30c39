let nan = 0.0 / 0.0;
[nan == nan, nan == 1.0, nan < 1.0, nan >= 1.0]

// expect value: array [false, false, false, false]
