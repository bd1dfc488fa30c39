fn second(a, b, c) { b }
let x = [1];
second(0, x, { x.push(2); 0 })

// expect value: array [1]
