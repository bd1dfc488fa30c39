// differs: the reference gives the right side
let s = "";
s - "abc"

// expect value: string ""
