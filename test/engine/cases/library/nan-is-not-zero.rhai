// differs: the reference says that NaN equals zero
let nan = 0.0 / 0.0;
[nan == 0.0, nan >= 0]

// expect value: array [false, false]
