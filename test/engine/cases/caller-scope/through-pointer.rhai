fn bump() { n += 1; }
let n = 1;
let f = Fn("bump");
call!(f);
n

// expect value: i64 2
