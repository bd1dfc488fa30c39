let n = 1;
print(`${ let k = 4; n += k; n * 2 } then ${n}${}`);
is_def_var("k")

// expect: 10 then 5
// expect value: bool false
