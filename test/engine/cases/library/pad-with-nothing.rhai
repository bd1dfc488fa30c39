// differs: the reference never returns
let s = "a";
s.pad(5, "");
s

// expect value: string "a"
