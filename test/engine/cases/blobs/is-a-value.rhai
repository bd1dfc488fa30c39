let a = blob(1);
let b = a;
b[0] = 1;
b.push(2);
[a, b]

// expect value: array [[00], [0102]]
