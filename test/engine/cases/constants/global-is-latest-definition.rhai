fn read() { global::N }
const N = 1;
print(read());
const N = 2;
read()

// expect: 1
// expect value: i64 2
