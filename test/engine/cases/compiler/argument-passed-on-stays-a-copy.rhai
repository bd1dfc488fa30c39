fn add(list) { list.push(2); list }
fn pass(list) { add(list) }
let a = [1];
[pass(a), pass(a), a]
// expect value: array [[1, 2], [1, 2], [1]]
