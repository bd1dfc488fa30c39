fn size() { 1 }
let size = 2;
size + size()

// expect value: i64 3
