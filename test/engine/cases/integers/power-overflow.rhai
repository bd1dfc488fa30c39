let two = 2;
two ** 63

// expect error: Arithmetic 2:5 Exponential overflow: 2 ** 63
