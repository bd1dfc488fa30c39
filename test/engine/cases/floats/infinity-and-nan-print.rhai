let z = 0.0;
print(1.0 / z);
print(-1.0 / z);
print(z / z);
[1.0 / z, z / z]

// expect: inf
// expect: -inf
// expect: NaN
// expect value: array [inf, NaN]
