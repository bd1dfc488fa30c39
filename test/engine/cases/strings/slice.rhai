let s = "😀abc😀";
[s[1..3], s[1..=4], s[3..99], s[2..2], s[2..], s[..2]]

// expect value: array ["ab", "abc😀", "c😀", "", "bc😀", "😀a"]
