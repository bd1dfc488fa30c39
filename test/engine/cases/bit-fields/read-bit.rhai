let n = 0b101;
[n[0], n[1], n[63], (-1)[-1], n[-62]]

// expect value: array [true, false, false, true, true]
