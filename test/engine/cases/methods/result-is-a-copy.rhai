fn grown() { this.push(0); this }
let a = [];
let b = a.grown().grown();
[a, b]

// expect value: array [[0], [0, 0]]
