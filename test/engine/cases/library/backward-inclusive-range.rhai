print("hello".sub_string(3..=1));
for c in "hello".chars(3..=1) { print(c) }
get_bits(-1, 3..=1)

// expect: l
// expect value: i64 0
