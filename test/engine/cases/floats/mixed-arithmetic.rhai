let n = 7;
let x = 2.0;
[n + x, x - n, n * x, n / x, n % x, x ** n, n ** x]

// expect value: array [9.0, -5.0, 14.0, 3.5, 1.0, 128.0, 49.0]
