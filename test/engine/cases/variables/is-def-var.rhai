let a = 1;
fn inside(p) { [is_def_var("p"), is_def_var("a")] }
let name = "b";
print([is_def_var("a"), is_def_var(name), inside(0)]);
let b;
is_def_var(name)

// expect: [true, false, [true, false]]
// expect value: bool true
