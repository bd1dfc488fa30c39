fn say(n) { print(n); n }
let a = [[0, 0]];
a[say(0)][say(1)] = say(7);
a

// expect: 7
// expect: 0
// expect: 1
// expect value: array [[0, 7]]
