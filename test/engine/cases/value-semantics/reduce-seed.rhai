let seed = [];
let all = [1, 2].reduce(|acc, v| { acc.push(v); acc }, seed);
[seed, all]

// expect value: array [[], [1, 2]]
