let s = "abcde";
for part in [s.chars, s.chars(3), s.chars(1, 2), s.chars(-2), s.chars(1..=3)] {
    let seen = "";
    for c in part { seen += c; }
    print(seen);
}

// expect: abcde
// expect: de
// expect: bc
// expect: de
// expect: bcd
