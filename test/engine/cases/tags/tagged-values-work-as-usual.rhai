let n = 1;
let yes = true;
let key = "k";
n.tag = 7;
yes.tag = 7;
key.tag = 7;
if yes { print([n == 1, n * 2, [5, 6][n], #{ k: 3 }[key], key.len, type_of(n), !yes, `${n}`]); }
for i in 0..n { print(i); }
switch n { 1 => "one", _ => "other" }

// expect: [true, 2, 6, 3, 1, "i64", false, "1"]
// expect: 0
// expect value: string "one"
