let x = 1;
let x = x + 1;
let x = `${x}!`;
x

// expect value: string "2!"
