let function = 1;
let arguments = 2;
let undefined = 3;
let globalThis = 4;
fn class(delete) { delete }
class(function + arguments + undefined + globalThis)

// expect value: i64 10
