fn add_one() { push(this, 1); }
let a = [];
a.add_one();
a

// expect value: array [1]
