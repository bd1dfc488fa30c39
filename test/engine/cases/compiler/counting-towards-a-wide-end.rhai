let seen = [];
for i in 0..9007199254740993 {
    if i == 2 { break; }
    seen.push(i * -1);
}
for i in range(2, 9007199254740995, 4503599627370496) { seen.push(i + 1); }
seen
// expect value: array [0, -1, 3, 4503599627370499, 9007199254740995]
