fn double_all() { if type_of(this) == "array" { for i in 0..this.len { this[i].double_all(); } } else { this *= 2; } }
let a = [1, [2, [3]]];
a.double_all();
a

// expect value: array [2, [4, [6]]]
