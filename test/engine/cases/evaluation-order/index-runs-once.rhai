fn say(n) { print(n); n }
let a = [1, 2];
a[say(1)] += 5;
a

// expect: 1
// expect value: array [1, 7]
