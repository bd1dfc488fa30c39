fn become(v) { this = v; }
let x = 1;
x.become("text");
x

// expect value: string "text"
