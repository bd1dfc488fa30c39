fn charge(n) { balance -= n; balance }
let balance = 10;
[charge!(3), balance]

// expect value: array [7, 7]
