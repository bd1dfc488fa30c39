let values = [sin(0.5), cos(0.5), tan(0.5), asin(0.5), acos(0.5), atan(0.5), atan(1.0, -1.0)];
values += [sinh(0.5), cosh(0.5), tanh(0.5), asinh(0.5), acosh(1.5), atanh(0.5)];
values.map(|x| (x * 1e6).round().to_int())

// expect value: array [479426, 877583, 546302, 523599, 1047198, 463648, 2356194, 521095, 1127626, 462117, 481212, 962424, 549306]
