fn f(a, b) { a }
let x = [1];
f(x, { x.push(2); 0 })

// expect value: array [1, 2]
