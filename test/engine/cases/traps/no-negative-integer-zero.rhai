let x = 0;
print(1.0 / (x * -1));
print(1.0 / -x);
let n = -4;
print(1.0 / (n % 2));
print(1.0 / (n / 5));

// expect: inf
// expect: inf
// expect: inf
// expect: inf
