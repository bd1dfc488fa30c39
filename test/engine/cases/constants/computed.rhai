fn base() { 6 }
const N = base() * 7;
N

// expect value: i64 42
