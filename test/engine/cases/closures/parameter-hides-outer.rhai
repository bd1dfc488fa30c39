let x = 1;
let f = |x| x * 2;
[f.call(5), is_shared(x)]

// expect value: array [10, false]
