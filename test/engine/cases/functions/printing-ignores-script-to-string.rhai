fn to_string(v) { "mine" }
let n = [1];
print(n);
[to_string(n), n.to_string(), `${n}`]

// expect: [1]
// expect value: array ["mine", "[1]", "[1]"]
