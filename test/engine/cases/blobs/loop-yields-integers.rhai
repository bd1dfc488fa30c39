// differs: a loop over a blob yields integers, not `u8`
let sum = 0;
for byte in blob(2, 200) {
    print(type_of(byte));
    sum += byte;
}
sum

// expect: i64
// expect: i64
// expect value: i64 400
