let two = 2;
two ** -1

// expect error: Arithmetic 2:5 Integer raised to a negative power: 2 ** -1
